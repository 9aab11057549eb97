// The reader of every format but Parquet. It uses nothing of Node's, so it runs in a browser too.
import { readCsv } from "./csv/index.js";
import { isJsonArray, itemsAsLines } from "./json/array.js";
import { isJson, readJson } from "./json/index.js";
import { gunzipped } from "./packed/gzip.js";
import { checkIsText, startsAs } from "./signature.js";
import { peek, type Bytes, type ByteSource } from "./streams.js";
import { quote, type ReadOptions, type Table } from "./table.js";
import { asText, readLines, takeSample } from "./text/lines.js";

const PATHS_SHOWN = 5;

async function readText(source: Bytes, options: ReadOptions): Promise<Table> {
  checkIsText(source.head);
  const notes: string[] = [];
  const [{ head, pieces }, decode] = await asText(source, options.encoding, notes);
  const isArray = isJsonArray(head);
  const runs = readLines(isArray ? itemsAsLines(pieces) : pieces, decode);
  const sample = await takeSample(runs);
  if (/^\s*<(!doctype|html|\?xml)/i.test(sample.text)) throw new Error("the file is a web page or XML, not a table");
  return isArray || isJson(sample) ? readJson(sample, runs, isArray, notes) : readCsv(sample, runs, options, notes);
}

/** A workbook, or an archive of one table. The libraries load only here. */
async function readZip(bytes: Bytes, options: ReadOptions): Promise<Table> {
  const archive = await (await import("./packed/zip.js")).openArchive(bytes);
  const { isWorkbook, sheetLines } = await import("./xlsx/workbook.js");
  if (isWorkbook(archive)) {
    const notes: string[] = [];
    const runs = sheetLines(archive, options.sheet, notes);
    return { ...(await readCsv(await takeSample(runs), runs, { ...options, delimiter: "," }, notes)), unit: "row" };
  }
  const { paths } = archive;
  if (paths.length === 1) return readText(await peek(archive.unpack(paths[0])), options);
  const shown = paths.slice(0, PATHS_SHOWN).map(quote).join(", ");
  throw new Error(
    `the file is a zip archive of ${paths.length} files (${shown}), and no .xlsx workbook; unpack one, or save it as CSV`,
  );
}

export function withGivenDecimal(table: Table, { decimal }: ReadOptions): Table {
  return decimal ? { ...table, decimal: { mark: decimal, basis: "given" } } : table;
}

/** The formats are told apart by their content. */
export async function readTable(source: ByteSource, options: ReadOptions = {}): Promise<Table> {
  const bytes = await gunzipped(await peek(source));
  return withGivenDecimal(await (startsAs("zip", bytes.head) ? readZip : readText)(bytes, options), options);
}
