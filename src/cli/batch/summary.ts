import { Status, STATUS_WORDS } from "../../core/status.js";
import { withCommas } from "../progress.js";
import type { Rows } from "./rows.js";

const BAD_ROWS_SHOWN = 10;

/** Counts the rows by status, and keeps the first bad ones. */
export class Summary {
  rows = 0;
  private readonly counts = STATUS_WORDS.map(() => 0);
  private readonly shown: string[] = [];

  constructor(private readonly unit: string) {}

  get badRows(): number {
    return this.counts[Status.Invalid] + this.counts[Status.Unsupported];
  }

  add({ lines, reasons }: Rows, statuses: Uint8Array): void {
    this.rows += statuses.length;
    statuses.forEach((status, row) => {
      this.counts[status]++;
      if (status < Status.Invalid || this.shown.length === BAD_ROWS_SHOWN) return;
      this.shown.push(`${this.unit} ${lines[row]}: ${STATUS_WORDS[status]}: ${reasons[row]}`);
    });
  }

  messages(): string[] {
    const unshown = this.badRows - this.shown.length;
    const more = unshown > 0 ? [`and ${withCommas(unshown)} more; see the reason column`] : [];
    const parts = this.counts.flatMap((count, status) => (count ? `${withCommas(count)} ${STATUS_WORDS[status]}` : []));
    const total = `${withCommas(this.rows)} ${this.rows === 1 ? "row" : "rows"}`;
    return [...this.shown, ...more, parts.length > 0 ? `${total}: ${parts.join(", ")}` : total];
  }
}
