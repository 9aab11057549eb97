import { availableParallelism } from "node:os";
import { NO_STOP } from "../../core/fields.js";
import { planGrid, type GridPlan } from "../../core/grid.js";
import { ruleOf } from "../../core/models.js";
import type { Axis } from "../../core/types.js";
import { MAX_PARQUET_ROWS } from "../../files/write/table.js";
import { threadCount } from "../../pool/options.js";
import { EXIT_BAD_ROWS } from "../exit.js";
import { outputFile, type OutputOptions } from "../options.js";
import { openOutput, openSink, type Output } from "../output.js";
import { checkFlag, requiredParameters, type ParameterOptions } from "../parameters.js";
import { remark, report } from "../print.js";
import { startProgress, withCommas, type Progress } from "../progress.js";
import { gridFields, type GridBlock, type RowRange } from "./block.js";
import { gridBlocks } from "./blocks.js";
import { freeBytes, roomWarning } from "./room.js";
import { shardRows, type Shard } from "./shard.js";
import { addTallies, describeTally, NO_BAD_ROWS, type Tally } from "./tally.js";

export interface GridOptions extends ParameterOptions<Axis>, OutputOptions {
  threads?: number;
  shard?: Shard;
  json?: boolean;
}

/** A few bad points cost only their own rows, but an axis without a good one leaves nothing to solve. */
function checkAxes({ problem, axes }: GridPlan): void {
  for (const name of problem.inputs) {
    const { holds } = ruleOf(name, problem.model);
    const points = axes[name]!;
    if (points.some((point) => holds(point) || point === NO_STOP)) continue;
    const largest = points.reduce((most, point) => Math.max(most, point));
    checkFlag(name, largest, problem.model);
  }
}

async function writeGridTable(
  plan: GridPlan,
  rows: RowRange,
  threads: number,
  output: Output,
  progress: Progress,
): Promise<Tally> {
  let tally = NO_BAD_ROWS;
  async function* counted(): AsyncGenerator<GridBlock> {
    let done = 0;
    for await (const block of gridBlocks({ plan, format: output.format }, rows, threads)) {
      tally = addTallies(tally, block.tally);
      done += block.rows;
      progress.update(done, done / rows.length);
      yield block;
    }
  }
  await output.writeBlocks(gridFields(plan), counted());
  return tally;
}

export async function runGrid(options: GridOptions): Promise<void> {
  const plan = planGrid(requiredParameters(options), options.json ? "hold" : "stream");
  checkAxes(plan);
  const { shard = { number: 1, count: 1 } } = options;
  const rows = shardRows(plan.length, shard);
  const threads = threadCount({ threads: options.threads }, availableParallelism());
  const output = options.json ? await openSink(options) : await openOutput(options);
  const layout = "format" in output ? output.format : "json";
  if (layout === "parquet" && rows.length > MAX_PARQUET_ROWS) {
    throw new RangeError(
      `${rows.length} rows are too many for one Parquet file (the limit is ${MAX_PARQUET_ROWS}); split them with --shard`,
    );
  }
  const warning = await roomWarning(plan, rows, shard, layout, freeBytes(outputFile(options)));
  if (warning) report(warning);

  const progress = await startProgress(options);
  const tally =
    "format" in output
      ? await writeGridTable(plan, rows, threads, output, progress)
      : await (await import("./json.js")).writeGridJson(plan, threads, output, progress);
  progress.stop();

  if (progress.visible) remark(`Wrote ${withCommas(rows.length)} rows in ${process.uptime().toFixed(2)} s.`);
  if (tally.first < Infinity) {
    report(describeTally(tally, plan));
    process.exitCode = EXIT_BAD_ROWS;
  }
}
