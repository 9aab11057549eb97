import { numberStyles, readCell } from "../../src/files/read/numbers.js";
import { readTable } from "../../src/files/read/read.js";
import { plainName, readBlocks } from "../../src/files/read/table.js";

export const isKnownName = (name) => ["mu", "theta", "rate", "date", "close"].includes(plainName(name));

/** The whole of a table, with its cells by column and by row, and ways to read a column as numbers. */
export async function collect(table) {
  const blocks = [];
  for await (const block of readBlocks(table)) blocks.push(block);
  const names = table.columns.map(({ name }) => name);
  const columns = names.map((_, column) => blocks.flatMap((block) => block.cells(column)));
  const lines = blocks.flatMap((block) => block.lines);
  const faults = blocks.flatMap((block) =>
    [...block.faults].map(([row, { reason }]) => [lines.indexOf(block.lines[row]), reason]),
  );
  function reader(column, exponent) {
    const style = numberStyles(table, { cells: (at) => columns[at] })(column, exponent);
    return (cell) => readCell(style, cell, table.notes);
  }
  return {
    ...table,
    names,
    numeric: table.columns.map(({ isNumeric }) => isNumeric),
    columns,
    lines,
    faults: new Map(faults),
    rows: lines.map((_, row) => columns.map((cells) => cells[row])),
    reader,
    numbers: (name) => columns[names.indexOf(name)].map(reader(names.indexOf(name))),
  };
}

export async function read(content, options) {
  return collect(await readTable(typeof content === "string" ? Buffer.from(content) : content, options));
}
