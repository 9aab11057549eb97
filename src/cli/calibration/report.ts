// What the commands here print alike.
import type { Series } from "../../files/series/index.js";

export const LEVEL_TITLES = {
  entry: "Entry, one round trip",
  exit: "Exit, one round trip",
  switchEntry: "Entry, repeated trading",
  switchExit: "Exit, repeated trading",
};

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
