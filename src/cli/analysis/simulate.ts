import { MODEL_FIELDS } from "../../analysis/check.js";
import { MAX_STEPS, simulate } from "../../analysis/simulate.js";
import { ROW_GROUP_ROWS, type Format } from "../../files/write/table.js";
import { openOutput } from "../output.js";
import { requiredParameters } from "../parameters.js";
import { type SimulateFlags } from "./flags.js";

const MAX_PATHS = 1000;
/** A chunk of Parquet is a row group, of which a file should have few. */
const [TEXT_CELLS, PARQUET_CELLS] = [2 ** 16, 2 ** 22];

async function* chunks(paths: Float64Array[], dt: number, format: Format): AsyncGenerator<Float64Array[]> {
  const rows = Math.min(ROW_GROUP_ROWS, Math.ceil((format === "parquet" ? PARQUET_CELLS : TEXT_CELLS) / paths.length));
  for (let start = 0; start < paths[0].length; start += rows) {
    const levels = paths.map((path) => path.slice(start, start + rows));
    yield [levels[0].map((_, row) => (start + row) * dt), ...levels];
  }
}

export async function runSimulate(flags: SimulateFlags): Promise<void> {
  const model = requiredParameters(flags, MODEL_FIELDS);
  const { dt, steps, seed, paths: count } = flags;
  if (count > MAX_PATHS) throw new RangeError(`--paths must be at most ${MAX_PATHS}; got ${count}`);
  if (count * steps > MAX_STEPS)
    throw new RangeError(`--paths times --steps must be at most ${MAX_STEPS}; got ${count * steps}`);
  const output = await openOutput(flags);
  const paths = Array.from({ length: count }, (_, i) => simulate(model, { dt, steps, seed: seed + i }));
  const names = ["time", ...paths.map((_, i) => (count === 1 ? "value" : `value${i + 1}`))];
  await output.writeTable(
    names.map((name) => ({ name, type: "number" })),
    chunks(paths, dt, output.format),
  );
}
