// CSV in any dialect: the first lines settle the columns, and the rest are cut into runs of whole records.
import { checkColumnCount } from "../limits.js";
import { prepend, takeFirst } from "../streams.js";
import { columnName, type ReadOptions, type Table } from "../table.js";
import { linesOf, type Lines } from "../text/lines.js";
import { csvDecoder, isBlank, type CsvRecipe } from "./blocks.js";
import { findLayout, isComment } from "./layout.js";
import { inWholeRecords, linesFrom, readRecords, splitRecords } from "./records.js";
import { hasWrappedRows, unwrapEach, unwrapRows } from "./wrapped.js";

function findRecipe(top: string[], rows: string[][], delimiter: string): CsvRecipe {
  const header = top.map((name) => name.trim());
  const filledRows = rows.filter((row) => !row.every(isBlank) && !isComment(row));
  const isUsed = (at: number): boolean =>
    header[at] !== "" || filledRows.some((row) => row.length <= header.length && !isBlank(row[at]));
  const positions = header.map((_, at) => at);
  const kept = positions.filter(isUsed);
  const width = filledRows[0]?.length;
  const fitsWidth = (row: string[]): boolean => row.length === width && row.slice(header.length).every(isBlank);
  const isRegular = width > kept.at(-1)! && filledRows.filter(fitsWidth).length > 0.9 * filledRows.length;
  // Where no number has a point, the extra cell may come from a decimal comma that lacks quotes.
  const mayBeSplit = delimiter === "," && width > header.length && !rows.some((row) => /\d\.\d/.test(row.join()));
  return {
    format: "csv",
    delimiter,
    header,
    kept,
    unused: positions.filter((at) => !kept.includes(at)),
    otherWidth: isRegular && !mayBeSplit ? width : undefined,
    isPadded: top.some((name, at) => name !== header[at]),
  };
}

/** A cell that is merged over several columns is saved in the first of them, so each stands for the blanks after it. */
function rowsAbove(text: string, delimiter: string, width: number): string[][] {
  return text.split("\n").flatMap((line) => {
    const [row = []] = splitRecords({ text: `${line}\n`, line: 1 }, delimiter).rows;
    let last = "";
    return row.length < 2 ? [] : [Array.from({ length: width }, (_, at) => (last = row[at]?.trim() || last))];
  });
}

export async function readCsv(
  sample: Lines,
  rest: AsyncIterable<Lines>,
  options: ReadOptions,
  notes: string[],
): Promise<Table> {
  if (hasWrappedRows(sample)) {
    notes.push("each row is one quoted cell, and was split into the cells inside it");
    [sample, rest] = [unwrapRows(sample), unwrapEach(rest)];
  }
  const { delimiter, line, hasHeader } = findLayout(sample, options);
  let body = linesFrom(sample, line);
  const skipped = sample.text.slice(0, -body.size);
  if (skipped.replace(/^"?sep=.*|[\s,;|]/gi, "") !== "") {
    notes.push(`skipped the text above line ${line}, where the table starts`);
  }
  // numpy.savetxt writes its header as a comment.
  if (hasHeader && delimiter === " ") body = linesOf(body.text.replace(/^ *# /, ""), line);

  const runs = inWholeRecords(prepend(body, rest), delimiter);
  const first = (await takeFirst(runs))!;
  const { rows, lines } = readRecords(first, delimiter);
  checkColumnCount(rows[0].length, `line ${line}`);
  const top = hasHeader ? rows.shift()! : rows[0].map(() => "");
  const recipe = findRecipe(top, rows, delimiter);
  if (recipe.kept.length === 0) throw new Error("the file is empty");
  if (recipe.otherWidth! > top.length) notes.push(`ignored the empty cells past the last column of line ${line}`);

  const above = rowsAbove(skipped, delimiter, top.length);
  return {
    columns: recipe.kept.map((at) => ({ name: columnName(top[at], at), above: above.map((row) => row[at]) })),
    hasHeader,
    unit: "line",
    decimal: { mark: delimiter === ";" ? "," : ".", basis: delimiter === "," ? "format" : "guess" },
    notes,
    parts: prepend(hasHeader ? linesFrom(first, lines[1] ?? Infinity) : first, runs),
    decode: csvDecoder(recipe),
    recipe,
  };
}
