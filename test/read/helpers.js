import { numberReader } from "../../src/files/read/numbers.js";
import { readTable } from "../../src/files/read/read.js";
import { plainName, wholeTable } from "../../src/files/read/table.js";

export const isKnownName = (name) => ["mu", "theta", "rate", "date", "close"].includes(plainName(name));

/** The whole of a table, with its cells by row and a way to read a column as numbers. */
export async function collect(table) {
  const block = await wholeTable(table, 1e6);
  return {
    ...table,
    ...block,
    rows: block.lines.map((_, row) => block.columns.map((cells) => cells[row])),
    numbers(name) {
      const column = table.names.indexOf(name);
      return block.columns[column].map(numberReader(table, block, column));
    },
  };
}

export async function read(content, options) {
  return collect(await readTable(typeof content === "string" ? Buffer.from(content) : content, options));
}
