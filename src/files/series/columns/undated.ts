// What a table without dates says of time. Its rows are taken as oldest first, unless a column hints otherwise.
import { quote } from "../../read/table.js";
import { filled, mostly } from "./content.js";
import { isUnnamed } from "./names.js";
import type { Column } from "./survey.js";

const FEWEST_ROWS = 5;
const YEAR = /(?<!\d)(19|20)\d\d/;
/** Years, and every count of days or seconds, are past it. */
const LEAST_TIME = 1800;

/** A count of rows, a time in some unit, or the month after its year. */
function numbersFall(texts: string[], column: Column, before: Column | undefined): boolean {
  const numbers = texts.map(Number);
  const falls = (mayStay: boolean): boolean =>
    numbers[0] > numbers.at(-1)! &&
    numbers.every((value, row) => row === 0 || value < numbers[row - 1] || (mayStay && value === numbers[row - 1]));
  if (numbers.at(-1)! >= LEAST_TIME || before?.texts.every((text) => /^(19|20)\d\d$/.test(text))) return falls(true);
  return (isUnnamed(column.heading) || (column.index === 0 && /^\d+$/.test(texts[0]))) && falls(false);
}

/** Whether the texts look like dates in some spelling, or like a count, and do not plainly rise. */
function textsMayFall(texts: string[]): boolean {
  const sample = filled(texts);
  if (new Set(texts).size <= texts.length / 2 || !mostly(sample, (text) => /\p{Nd}/u.test(text))) return false;
  const [first, last] = [texts[0], texts[texts.length - 1]];
  const [firstYear, lastYear] = [first, last].map((text) => YEAR.exec(text)?.[0]);
  if (firstYear && lastYear && firstYear !== lastYear) return firstYear > lastYear;
  const counts = [first, last].map((text) => text.replace(firstYear ?? "", "").match(/\d+/g) ?? []);
  const isCount = counts.every(({ length }) => length === 1) && first.replace(/\d+/g, "") === last.replace(/\d+/g, "");
  if (isCount) return Number(counts[0][0]) > Number(counts[1][0]);
  const dateLike = /^\p{Nd}{1,4}\p{Cf}?[-/.: ]\S|^\p{L}{3,}\.?[- ]\d\d?$/u;
  return firstYear !== undefined || mostly(sample, (text) => dateLike.test(text));
}

/** The step of a table as `simulate` writes it: `time` from 0, and then the paths. A count of rows has no unit. */
export function simulatedStep([time, ...paths]: Column[]): number | undefined {
  if (time.heading !== "time" || !paths.every(({ heading }) => /^value\d*$/.test(heading))) return undefined;
  const step = Number(time.texts[1]);
  const isEven = time.texts.every((text, row) => Math.abs(Number(text) - row * step) <= 1e-6 * step);
  return step > 0 && !Number.isInteger(step) && isEven ? step : undefined;
}

export function checkOldestFirst(columns: Column[], prices: Column): void {
  for (const column of columns) {
    const texts = column.texts.filter(Boolean);
    if (column === prices || texts.length < FEWEST_ROWS) continue;
    if (column.holds === "numbers" ? !numbersFall(texts, column, columns[column.index - 1]) : !textsMayFall(texts))
      continue;
    throw new Error(
      `no dates could be read, and ${column.name} runs from ${quote(texts[0])} to ${quote(texts.at(-1)!)}; ` +
        "say which way time runs with --row-order newest-first or --row-order oldest-first",
    );
  }
}
