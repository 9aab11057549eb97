import { CHUNK_ROWS } from "../../assembly/solver/layout.js";
import { INPUT_FIELDS, type InputField } from "./fields.js";

export { CHUNK_ROWS };

/** A chunk's inputs in the caller's units, unchecked. The column of a field that was not given holds stale numbers. */
export type Staging = Record<InputField, Float64Array>;

let columns: Staging | undefined;

export function staging(): Staging {
  return (columns ??= Object.fromEntries(INPUT_FIELDS.map((name) => [name, new Float64Array(CHUNK_ROWS)])) as Staging);
}
