// Reads, solves and writes a table a block at a time.
import { solveBatch } from "../../core/batch.js";
import type { BatchResult } from "../../core/types.js";
import { openTable } from "../../files/read/open.js";
import type { ReadOptions, Table } from "../../files/read/table.js";
import type { Column } from "../../files/write/table.js";
import { createPool } from "../../pool/node.js";
import { errorLine, EXIT_BAD_ROWS } from "../exit.js";
import type { OutputOptions } from "../options.js";
import { openOutput } from "../output.js";
import { givenParameters, type ParameterOptions } from "../parameters.js";
import { startProgress } from "../progress.js";
import { mentionedRole } from "./headings.js";
import { planBatch, type Plan } from "./plan.js";
import { outputColumns, rowsReader, solverColumns, type Rows } from "./rows.js";
import { Summary } from "./summary.js";

export interface BatchOptions extends ParameterOptions, OutputOptions, ReadOptions {
  threads?: number;
}

/** Solving this long on the reading thread pays for starting the workers. */
const SOLO_MILLISECONDS = 100;

function report(messages: string[]): void {
  process.stderr.write(messages.map(errorLine).join(""));
}

/** In order. The workers solve the blocks that this thread has read while it reads the next. */
async function* solveBlocks(table: Table, plan: Plan, threads?: number): AsyncGenerator<[Rows, BatchResult]> {
  const pool = createPool({ threads });
  const pending: Promise<[Rows, BatchResult]>[] = [];
  let readRows: ReturnType<typeof rowsReader> | undefined;
  let soloTime = 0;
  try {
    for await (const block of table.blocks) {
      const rows = (readRows ??= rowsReader(table, plan, block))(block);
      const columns = solverColumns(plan, rows);
      if (pool.threads === 1 || soloTime < SOLO_MILLISECONDS) {
        const start = performance.now();
        const result = solveBatch(columns);
        soloTime += performance.now() - start;
        yield [rows, result];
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
    report(table.notes.splice(0));
  }

  const summary = new Summary(table.unit);
  const progress = await startProgress(options);
  async function* chunks(): AsyncGenerator<Column[]> {
    for await (const [rows, result] of solveBlocks(table, plan, options.threads)) {
      const columns = outputColumns(plan, rows, result);
      summary.add(rows, result.status);
      progress.update(summary.rows, table.fractionRead(summary.rows));
      yield columns;
    }
  }
  await output.writeTable(plan.fields, chunks()).finally(progress.stop);
  report([...table.notes, ...summary.messages()]);
  if (summary.badRows > 0) process.exitCode = EXIT_BAD_ROWS;
}
