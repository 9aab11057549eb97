import { readFileSync } from "node:fs";
import { join } from "node:path";
import { RECORDED } from "./observe.js";

export const recorded = (name) => JSON.parse(readFileSync(join(RECORDED, `${name}.json`), "utf8"));

/** Messages are for people, and may be reworded. */
const WORDING = /\.(reason|warnings\.\d+)$/;
/** The release's ranges held the true level too seldom. They keep their shape; test/calibration checks their coverage. */
const CORRECTED = /\.(low|high|neverEnter)$/;

/** Where `now` departs from `then` by more than last digits. With `mayGrow`, an object may have more fields. */
export function departures(now, then, { tolerance, mayGrow }, path = "") {
  const departed = [`${path}: ${JSON.stringify(now)}, was ${JSON.stringify(then)}`];
  if (typeof now !== typeof then) return departed;
  if (typeof then === "number" && CORRECTED.test(path)) return [];
  if (typeof then === "number") return Math.abs(now - then) <= tolerance * Math.abs(then) ? [] : departed;
  if (typeof then === "string" && WORDING.test(path)) return [];
  if (typeof then !== "object" || then === null || now === null) return now === then ? [] : departed;
  const [keys, oldKeys] = [Object.keys(now), Object.keys(then)];
  if ((!mayGrow || Array.isArray(then)) && keys.join() !== oldKeys.join()) return [`${path}: ${keys}, was ${oldKeys}`];
  return oldKeys.flatMap((key) => departures(now[key], then[key], { tolerance, mayGrow }, `${path}.${key}`));
}

/** Twice the accuracy promised for values, since either side may be off. The fields and their order are fixed. */
export const SOLVED = { tolerance: 2e-11, mayGrow: false };
/** The same for statistics and sensitivities. */
export const DERIVED = { tolerance: 2e-9, mayGrow: true };
/** The same for the parameters of a fit, and what follows from them. */
export const FITTED = { tolerance: 2e-5, mayGrow: true };
