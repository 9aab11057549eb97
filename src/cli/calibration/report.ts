// What the commands here print alike.
import type { Policy } from "../../calibration/types.js";
import type { Series } from "../../files/series/index.js";

export const POLICY_TITLES: Record<Policy, string> = { single: "One round trip", switching: "Repeated trading" };
export const LEVEL_TITLES = {
  entry: "Entry, one round trip",
  exit: "Exit, one round trip",
  switchEntry: "Entry, repeated trading",
  switchExit: "Exit, repeated trading",
};

/** JSON has no infinity, and null would read as "none". Parsers of doubles take 1e999 for it. */
export function printJson(result: object): void {
  const marked = JSON.stringify(
    result,
    (_, value) => (value === Infinity || value === -Infinity ? { infinite: Math.sign(value) } : value),
    2,
  );
  console.log(marked.replace(/\{\s*"infinite": (-?1)\s*\}/g, "$1e999"));
}

/** Blocks of lines, with a blank line between. */
export function printBlocks(...blocks: string[][]): void {
  console.log(blocks.map((lines) => lines.join("\n")).join("\n\n"));
}

export function printRemarks(kind: "note" | "warning", remarks: string[]): void {
  for (const remark of new Set(remarks)) console.error(`${kind}: ${remark}`);
}

export interface SeriesSummary {
  column: string;
  from: string | null;
  to: string | null;
  observations: number;
  missing: number;
  dt: number;
}

export function summariseSeries({ column, dates, values, missing, dt }: Series): SeriesSummary {
  return { column, from: dates?.[0] ?? null, to: dates?.at(-1) ?? null, observations: values.length, missing, dt };
}

export function describeSeries(series: Series): string {
  const { column, from, to, observations } = summariseSeries(series);
  return `${observations} observations of ${column}${from ? `, ${from} to ${to}` : ""}`;
}
