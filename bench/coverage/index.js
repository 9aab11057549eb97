// Measures the ranges and warnings of fits on seeded simulations.
// Usage: npm run coverage -- [levels] [pairs] [values] [walks] [clean] [faults] [--paths 1000] [--seed 1]
import { parseArgs } from "node:util";
import { levels, pairs, values } from "./ranges.js";
import { clean, faults, walks } from "./warnings.js";

const PARTS = new Map(Object.entries({ levels, pairs, values, walks, clean, faults }));

const { values: flags, positionals } = parseArgs({
  options: { paths: { type: "string", default: "1000" }, seed: { type: "string", default: "1" } },
  allowPositionals: true,
});
const [paths, seed] = [Number(flags.paths), Number(flags.seed)];
const asked = positionals.length > 0 ? positionals : [...PARTS.keys()];
if (!asked.every((name) => PARTS.has(name)) || ![paths, seed].every((n) => Number.isSafeInteger(n) && n > 0)) {
  console.error(`The parts are ${[...PARTS.keys()].join(", ")}; --paths and --seed take whole numbers above 0.`);
  process.exit(2);
}

console.log(`${paths} paths a row, so a share near 90% is good to about ${(30 / Math.sqrt(paths)).toFixed(1)} points.`);
for (const name of asked) {
  console.log();
  PARTS.get(name)?.(paths, seed);
}
