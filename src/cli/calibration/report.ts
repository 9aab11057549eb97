// What the commands here print alike.
import { formatTime, type Series } from "../../files/series/index.js";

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

export function summariseSeries({ column, times, values, missing, dt }: Series): SeriesSummary {
  const [from, to] = times ? [times[0], times.at(-1)!].map(formatTime) : [null, null];
  return { column, from, to, observations: values.length, missing, dt };
}

export function describeSeries(series: Series): string {
  const { column, from, to, observations } = summariseSeries(series);
  return `${observations} observations of ${column}${from ? `, ${from} to ${to}` : ""}`;
}
