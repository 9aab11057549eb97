// The reader of text tables. It uses nothing of Node's, so it runs in a browser too.
import { readCsv } from "./csv.js";
import { countLineEnds, decodeLines, type Lines } from "./decode.js";
import { isJson, readJsonLines } from "./jsonl.js";
import { MAX_LINE_LENGTH, SAMPLE_LINES } from "./limits.js";
import { takeFirst } from "./streams.js";
import type { ReadOptions, Table } from "./table.js";

async function takeSample(runs: AsyncGenerator<Lines>): Promise<Lines> {
  let text = "";
  for (let count = 0; count < SAMPLE_LINES && text.length < 4 * MAX_LINE_LENGTH;) {
    const run = await takeFirst(runs);
    if (!run) break;
    text += run.text;
    count += countLineEnds(run.text);
  }
  return { text, line: 1 };
}

export function withGivenDecimal(table: Table, { decimal }: ReadOptions): Table {
  return decimal ? { ...table, decimal: { mark: decimal, basis: "given" } } : table;
}

/** Reads CSV in any dialect, or JSON Lines, told apart by their content. */
export async function readTable(
  source: Uint8Array | AsyncIterable<Uint8Array>,
  options: ReadOptions = {},
): Promise<Table> {
  const notes: string[] = [];
  const runs = decodeLines(source, options.encoding, notes);
  const sample = await takeSample(runs);
  if (!/[^\s,;|"]/.test(sample.text)) throw new Error("the file is empty");
  if (/^\s*<(!doctype|html|\?xml)/i.test(sample.text)) throw new Error("the file is a web page or XML, not a table");
  const table = isJson(sample) ? readJsonLines(sample, runs, notes) : await readCsv(sample, runs, options, notes);
  return withGivenDecimal(table, options);
}
