// What the commands here print alike.
import { formatTime, type Series } from "../../files/series/index.js";
import { shortNumber } from "../describe.js";

/** Three significant digits. */
export const rough = (value: number): string => shortNumber(Number(value.toPrecision(3)));

/** An observation's date, or else its place in the file. */
export const whenIs = ({ times, place }: Series, index: number): string =>
  times ? formatTime(times[index]) : place(index);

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
