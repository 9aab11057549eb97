// Writes the inputs of batch.js into the directory that it names. DuckDB writes the Parquet, with its defaults.
import { appendFileSync } from "node:fs";
import { join } from "node:path";
import { DuckDBInstance } from "@duckdb/node-api";
import { FIELDS, scatter } from "./workloads.js";

/** @type {typeof import("../src/index.js")} */
const { simulate } = await import(new URL("../dist/index.js", import.meta.url).href);

const MINUTE = 60_000;
const LINES_A_WRITE = 10_000;

/** @param {string} name @param {string} header @param {number} rows @param {(row: number) => string} line */
async function writeTable(name, header, rows, line) {
  const path = join(process.argv[2], name);
  appendFileSync(`${path}.csv`, `${header}\n`);
  for (let start = 0; start < rows; start += LINES_A_WRITE) {
    appendFileSync(`${path}.csv`, Array.from({ length: LINES_A_WRITE }, (_, row) => `${line(start + row)}\n`).join(""));
  }
  const connection = await (await DuckDBInstance.create()).connect();
  await connection.run(`COPY (FROM '${path}.csv') TO '${path}.parquet'`);
}

// The scatter workload with every digit, and an id that passes through.
const book = scatter(1e6);
for (const millions of [1, 4]) {
  await writeTable(
    `book${millions}`,
    `id,${FIELDS}`,
    millions * 1e6,
    (row) => `T${row},${FIELDS.map((name) => book[name][row % 1e6])}`,
  );
}

const closes = simulate({ mu: 50, theta: 20, sigma: 5 }, { dt: 1 / 525_600, steps: 2e6, seed: 1 });
for (const millions of [1, 2]) {
  await writeTable(`prices${millions}`, "Date,Open,High,Low,Close,Volume", millions * 1e6, (row) => {
    const [open, close] = [closes[row], closes[row + 1]];
    const prices = [open, Math.max(open, close), Math.min(open, close), close].map((price) => price.toFixed(4));
    return `${new Date(Date.UTC(2015, 0) + row * MINUTE).toISOString().slice(0, 19)},${prices},${row % 1000}`;
  });
}
