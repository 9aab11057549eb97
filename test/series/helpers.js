import { readTable } from "../../src/files/read/read.js";
import { formatTime, readPrices, selectSeries } from "../../src/files/series/index.js";

export const [MINUTE, HOUR, DAY] = [60_000, 3_600_000, 86_400_000];
export const iso = (time) => new Date(time).toISOString().slice(0, 10);
export const stamp = (time) => new Date(time).toISOString().slice(0, 19).replace("T", " ");

export function described(series) {
  const dates = series.times && Array.from(series.times, formatTime);
  return { ...series, values: [...series.values], dates, said: series.notes.join("\n") };
}

/** `content` is lines, or bytes. */
export async function read(content, options = {}) {
  const bytes = Array.isArray(content) ? new TextEncoder().encode(content.join("\n")) : content;
  return described(selectSeries(await readPrices((given) => readTable(bytes, given), options), options));
}

export const dated = (dates) => ["date,price", ...dates.map((date, i) => `"${date}",${10.5 + i}`)];
/** From Monday 2 January 2023. */
export const everyDays = (step, count) =>
  Array.from({ length: count }, (_, i) => Date.UTC(2023, 0, 2) + i * step * DAY);
export const businessDays = (count) => everyDays(1, count).filter((time) => new Date(time).getUTCDay() % 6 !== 0);
export const monthEnds = (step) => Array.from({ length: 14 }, (_, i) => Date.UTC(2000, i * step + 1, 0));
