import { readLines } from "../analysis/reference.js";

export { estimate, relativeError } from "../analysis/reference.js";

export const readRows = (name) => readLines(new URL(`reference/${name}`, import.meta.url));
