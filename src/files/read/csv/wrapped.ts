// A spreadsheet that took each line of a CSV file for one cell saves it again inside one pair of quotes.
import { isNumeral } from "../numeral.js";
import { linesOf, type Lines } from "../text/lines.js";

const WRAPPED_LINE = /^"([^"\n]*(?:""[^"\n]*)*)";*$/gm;
const LINES_SURVEYED = 200;

/** A lone column of quoted cells such as "1,5" or "Smith, Bob" is not: it lacks doubled quotes and a wide header. */
export function hasWrappedRows({ text }: Lines): boolean {
  const lines = text.split("\n", LINES_SURVEYED).filter((line) => line !== "");
  const inner = [...lines.join("\n").matchAll(WRAPPED_LINE)].map(([, cell]) => cell);
  const wide = inner.filter((cell) => /[,;\t]/.test(cell) && !isNumeral(cell));
  return wide.length > lines.length / 2 && (/[,;\t]/.test(lines[0]) || wide.every((cell) => cell.includes('""')));
}

export function unwrapRows({ text, line }: Lines): Lines {
  return linesOf(
    text.replace(WRAPPED_LINE, (_, cell: string) => cell.replaceAll('""', '"')),
    line,
  );
}

export async function* unwrapEach(runs: AsyncIterable<Lines>): AsyncGenerator<Lines> {
  for await (const run of runs) yield unwrapRows(run);
}
