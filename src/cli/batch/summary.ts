// The count of rows by status, and the first bad ones.
import { Status, STATUS_WORDS } from "../../core/status.js";
import { withCommas } from "../progress.js";
import type { Rows } from "./rows.js";

export interface Summary {
  /** By status. */
  counts: number[];
  shown: string[];
}

const BAD_ROWS_SHOWN = 10;
const LONGEST_SHOWN = 400;

export const NO_ROWS: Summary = { counts: STATUS_WORDS.map(() => 0), shown: [] };

export const rowsIn = ({ counts }: Summary): number => counts.reduce((sum, count) => sum + count);
export const badRowsIn = ({ counts }: Summary): number => counts[Status.Invalid] + counts[Status.Unsupported];

export function summarise({ lines, reasons }: Rows, statuses: Uint8Array, unit: string): Summary {
  const { counts, shown } = structuredClone(NO_ROWS);
  for (let row = 0; row < statuses.length; row++) {
    const status = statuses[row];
    counts[status]++;
    if (status < Status.Invalid || shown.length === BAD_ROWS_SHOWN) continue;
    const message = `${unit} ${lines[row]}: ${STATUS_WORDS[status]}: ${reasons[row]}`;
    shown.push(message.length > LONGEST_SHOWN ? `${message.slice(0, LONGEST_SHOWN)}…` : message);
  }
  return { counts, shown };
}

export function addSummaries(first: Summary, second: Summary): Summary {
  const counts = first.counts.map((count, status) => count + second.counts[status]);
  return { counts, shown: [...first.shown, ...second.shown].slice(0, BAD_ROWS_SHOWN) };
}

export function describeSummary(summary: Summary): string[] {
  const { counts, shown } = summary;
  const unshown = badRowsIn(summary) - shown.length;
  const more = unshown > 0 ? [`and ${withCommas(unshown)} more; see the reason column`] : [];
  const parts = counts.flatMap((count, status) => (count ? `${withCommas(count)} ${STATUS_WORDS[status]}` : []));
  const total = `${withCommas(rowsIn(summary))} ${rowsIn(summary) === 1 ? "row" : "rows"}`;
  return [...shown, ...more, parts.length > 0 ? `${total}: ${parts.join(", ")}` : total];
}
