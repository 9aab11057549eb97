// Reads, solves and writes a table a block at a time.
import { solveBatch } from "../../core/batch.js";
import type { BatchResult } from "../../core/types.js";
import { openTable } from "../../files/read/open.js";
import { prepend, takeFirst } from "../../files/read/streams.js";
import type { ReadOptions } from "../../files/read/table.js";
import type { Column } from "../../files/write/table.js";
import { createPool } from "../../pool/node.js";
import { EXIT_BAD_ROWS } from "../exit.js";
import type { OutputOptions } from "../options.js";
import { openOutput } from "../output.js";
import { givenParameters, type ParameterOptions } from "../parameters.js";
import { report } from "../print.js";
import { startProgress } from "../progress.js";
import { mentionedRole } from "./headings.js";
import { planBatch, type Plan } from "./plan.js";
import { outputColumns, readRows, solverColumns, type Rows } from "./rows.js";
import { Summary } from "./summary.js";

export interface BatchOptions extends ParameterOptions, OutputOptions, ReadOptions {
  threads?: number;
}

/** A table this short is solved before the workers would have started. */
const SOLO_ROWS = 8192;

/** In order. The workers solve the blocks that this thread has read while it reads the next. */
async function* solveBlocks(
  blocks: AsyncIterable<Rows>,
  plan: Plan,
  threads?: number,
): AsyncGenerator<[Rows, BatchResult]> {
  const pool = createPool({ threads });
  const pending: Promise<[Rows, BatchResult]>[] = [];
  let count = 0;
  try {
    for await (const rows of blocks) {
      const columns = solverColumns(plan, rows);
      count += rows.lines.length;
      if (pool.threads === 1 || count <= SOLO_ROWS) {
        yield [rows, solveBatch(columns)];
        continue;
      }
      const solved = pool.solveBatch(columns).then((result): [Rows, BatchResult] => [rows, result]);
      // A failure is reported when its turn comes.
      solved.catch(() => {});
      if (pending.push(solved) > pool.threads) yield pending.shift()!;
    }
    yield* pending;
  } finally {
    await pool.close();
  }
}

export async function runBatch(file: string | undefined, options: BatchOptions): Promise<void> {
  if (file === undefined && process.stdin.isTTY) throw new Error("batch needs a file, or a table on standard input");
  // Flags and the output path are checked before any input is waited for.
  givenParameters(options);
  const output = await openOutput(options);
  const table = await openTable(file ?? "-", { ...options, isKnownName: (name) => mentionedRole(name) !== undefined });
  let plan: Plan;
  try {
    plan = planBatch(table, options, output.format);
  } finally {
    // They may explain why a column was not found.
    table.notes.splice(0).forEach(report);
  }
  const blocks = readRows(table, plan);
  // What is wrong with the first rows is reported before anything is written.
  const first = await takeFirst(blocks);

  const summary = new Summary(table.unit);
  const progress = await startProgress(options);
  async function* chunks(): AsyncGenerator<Column[]> {
    for await (const [rows, result] of solveBlocks(prepend(first, blocks), plan, options.threads)) {
      const columns = outputColumns(plan, rows, result);
      summary.add(rows, result.status);
      progress.update(summary.rows, table.fractionRead(summary.rows));
      yield columns;
    }
  }
  await output.writeTable(plan.fields, chunks()).finally(progress.stop);
  [...table.notes, ...summary.messages()].forEach(report);
  if (summary.badRows > 0) process.exitCode = EXIT_BAD_ROWS;
}
