// Our own Parquet encoder, number formatter and short cut for plain CSV, each against what it stands in for.
import { buildSync } from "esbuild";
import { parquetWriteBuffer } from "hyparquet-writer";
import Papa from "papaparse";
import { medianSeconds } from "./timing.js";
import { FIELDS, scatter } from "./workloads.js";

const ROWS = 65_536;
const SAMPLES = 9;
const RUN_LINES = 512;

// They are not part of the library, so they are bundled from their sources.
const contents = ["write/parquet/index", "write/text", "read/csv/plain", "read/text/lines"].map(
  (path) => `export * from "./src/files/${path}.ts";`,
);
const outfile = "build/encoders.mjs";
buildSync({
  stdin: { contents: contents.join("\n"), resolveDir: "." },
  bundle: true,
  format: "esm",
  packages: "external",
  outfile,
});
const { parquetEncoder, csvEncoder, fastCsvDecoder, linesOf } = await import(
  new URL(`../${outfile}`, import.meta.url).href
);
/** @type {typeof import("../src/index.js")} */
const { solveBatch } = await import(new URL("../dist/index.js", import.meta.url).href);

const inputs = scatter(ROWS);
const { entry, exit, switchEntry, switchExit } = solveBatch(inputs);
const table = Object.entries({ ...inputs, entry, exit, switchEntry, switchExit });
const fields = table.map(([name]) => ({ name, type: "number" }));
const columns = table.map(([, column]) => column);
const [parquet, csv] = [parquetEncoder(fields), csvEncoder(fields)];

const lines = Array.from({ length: ROWS }, (_, row) => `${FIELDS.map((name) => inputs[name][row])}\n`);
const runs = Array.from({ length: ROWS / RUN_LINES }, (_, run) =>
  linesOf(lines.slice(run * RUN_LINES, (run + 1) * RUN_LINES).join(""), 1),
);
const decode = fastCsvDecoder({ format: "csv", delimiter: ",", header: FIELDS, kept: [...FIELDS.keys()], unused: [] });

function withString() {
  let text = "";
  for (let row = 0; row < ROWS; row++) {
    for (let at = 0; at < columns.length; at++)
      text += String(columns[at][row]) + (at + 1 < columns.length ? "," : "\n");
  }
  return Buffer.from(text);
}

/** @param {{ text: string }} run */
function withPapaParse({ text }) {
  const rows = /** @type {string[][]} */ (Papa.parse(text, { delimiter: ",", newline: "\n" }).data);
  return FIELDS.map((_, at) => new Float64Array(RUN_LINES).map((_, row) => parseFloat(rows[row][at])));
}

// The library at its quickest: types given, no dictionary, no compression.
const columnData = table.map(
  ([name, data]) => /** @type {const} */ ({ name, data, type: "DOUBLE", encoding: "PLAIN" }),
);
const seconds = await medianSeconds(
  {
    solving: () => solveBatch(inputs),
    parquet: () => parquet.encode(columns),
    "hyparquet-writer": () => parquetWriteBuffer({ columnData, codec: "UNCOMPRESSED", rowGroupSize: ROWS }),
    formatter: () => csv.encode(columns),
    "String()": withString,
    splitter: () => runs.map((run) => decode(run, [])).map((block) => FIELDS.map((_, at) => block.numbers(at, "."))),
    "Papa Parse and parseFloat": () => runs.map(withPapaParse),
  },
  SAMPLES,
);

/** @param {keyof typeof seconds} name */
const aRow = (name) => ((1e6 * seconds[name]) / ROWS).toFixed(2);
console.log(`solving: ${aRow("solving")} µs a row`);
for (const [job, ours, theirs] of /** @type {const} */ ([
  ["ten doubles to Parquet", "parquet", "hyparquet-writer"],
  ["ten doubles to CSV", "formatter", "String()"],
  ["six doubles from CSV", "splitter", "Papa Parse and parseFloat"],
])) {
  console.log(
    `${job}: ${aRow(ours)} µs a row; ${theirs} ${aRow(theirs)} µs, ${(seconds[theirs] / seconds[ours]).toFixed(1)} times as long`,
  );
}
