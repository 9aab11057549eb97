// This thread reads and writes bytes. Decoding, solving and encoding are shared out a piece at a time.
import { availableParallelism } from "node:os";
import { numberStyles } from "../../files/read/numbers.js";
import { openTable } from "../../files/read/open.js";
import { prepend, takeFirst } from "../../files/read/streams.js";
import { addNote, type Block, type Part, type Table } from "../../files/read/table.js";
import type { EncodedRows } from "../../files/write/table.js";
import { threadsThatFit } from "../../pool/address-space.js";
import { threadCount } from "../../pool/options.js";
import { EXIT_BAD_ROWS } from "../exit.js";
import { openOutput } from "../output.js";
import { report } from "../print.js";
import { startProgress } from "../progress.js";
import { mentionedRole } from "./headings.js";
import { checkFlags, type BatchOptions } from "./options.js";
import { solvePieces } from "./pieces.js";
import { planBatch, type Plan } from "./plan.js";
import type { Styles } from "./rows.js";
import { replacesInput } from "./same-file.js";
import { addSummaries, badRowsIn, describeSummary, NO_ROWS, rowsIn } from "./summary.js";

/** The first part that has a row, and its block. */
async function firstRows({ parts, decode, notes }: Table): Promise<[Part, Block] | []> {
  for (let part = await takeFirst(parts); part; part = await takeFirst(parts)) {
    const block = decode(part, notes);
    if (block.lines.length > 0) return [part, block];
  }
  return [];
}

function firstStyles(table: Table, { inputs }: Plan, first: Block | undefined): Styles {
  const styleOf = numberStyles(table, first ?? { cells: () => [] });
  return Object.fromEntries(
    inputs.flatMap(({ field, source }) =>
      typeof source === "number" ? [] : [[field, styleOf(source.column, source.exponent)]],
    ),
  );
}

export async function runBatch(file: string | undefined, options: BatchOptions): Promise<void> {
  if (file === undefined && process.stdin.isTTY) throw new Error("batch needs a file, or a table on standard input");
  // Flags and the output path are checked before any input is waited for.
  checkFlags(options);
  const isInPlace = replacesInput(file ?? "-", options);
  const output = await openOutput(options);
  const table = await openTable(file ?? "-", { ...options, isKnownName: (name) => mentionedRole(name) !== undefined });
  const [firstPart, firstBlock] = await firstRows(table);
  let plan: Plan;
  try {
    plan = planBatch(table, firstBlock, options, output.format);
  } finally {
    // They may explain why a column was not found.
    table.notes.forEach(report);
  }
  const reported = table.notes.length;
  const later = [...table.notes];

  const job = { recipe: table.recipe, plan, format: output.format, isInPlace };
  const threads = threadsThatFit(threadCount({ threads: options.threads }, availableParallelism()), 2);
  const pieces = solvePieces(job, prepend(firstPart, table.parts), firstStyles(table, plan, firstBlock), threads);
  // What is wrong with the first rows is reported before anything is written.
  const first = await takeFirst(pieces);
  const progress = await startProgress(options);
  let summary = NO_ROWS;
  async function* blocks(): AsyncGenerator<EncodedRows> {
    for await (const piece of prepend(first, pieces)) {
      for (const note of piece.notes) addNote(later, note);
      summary = addSummaries(summary, piece.summary);
      progress.update(rowsIn(summary), table.fractionRead(rowsIn(summary)));
      if (piece.block) yield piece.block;
    }
  }
  await output.writeBlocks(plan.fields, blocks()).finally(progress.stop);
  [...table.notes.slice(reported), ...later.slice(reported), ...describeSummary(summary)].forEach(report);
  if (badRowsIn(summary) > 0) process.exitCode = EXIT_BAD_ROWS;
}
