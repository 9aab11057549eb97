// Tells the rows that have a date from remarks, which may stand above and below the data but not among it.
import type { Fault } from "../../read/table.js";
import { localTime, type DateParts } from "../date.js";
import type { TimelineReader } from "./timeline.js";

/** A mistyped date still starts like one: with a digit, after at most a weekday and a month. A bare time does not. */
const DATE_LIKE =
  /^(?!\d\d?:\d\d[^/.-]*$)((mon|tue|wed|thu|fri|sat|sun)[a-z]*\W+)?([a-z]{3}(uary|ruary|ch|il|e|y|ust|t|tember|ober|ember)?\W*)?q?\d/i;

interface Remark {
  line: number;
  complaint: string;
}

/** Feeds `timeline` the dates of the first table. Without one, only broken rows are remarks. */
export class DataRows {
  /** Where a second table starts, which ends the first. */
  secondTable?: number;
  /** The first since the last row of data. */
  private remark?: Remark;
  private firstDate?: DateParts;
  private lastLine?: number;

  constructor(
    readonly timeline: TimelineReader | undefined,
    private readonly unit: string,
  ) {}

  /** The error for taking the remark as data, if there is one. */
  refusal(remark = this.remark): Error | undefined {
    const remedy = this.timeline && !this.firstDate ? "; to do without dates, give --row-order and --dt" : "";
    return remark && new Error(`${this.unit} ${remark.line}: ${remark.complaint}${remedy}`);
  }

  /** Whether the row is data. `hasWord` tells that its value is no number. */
  accepts(line: number, date: string, fault: Fault | undefined, hasWord: boolean): boolean {
    const { timeline, firstDate: first, lastLine } = this;
    const dates = timeline?.parse(date);
    if (timeline ? !dates : fault && lastLine) {
      // A row that could not be split has no date either, but that is not the cause.
      const broken = date === "" ? fault : undefined;
      const remark = { line, complaint: broken?.reason ?? timeline!.notADate(date) };
      const isMeantAsData = broken ? /^[\d{]/.test(broken.text) : date === "" ? !hasWord : DATE_LIKE.test(date);
      if (timeline && isMeantAsData) throw this.refusal(remark);
      this.remark ??= remark;
      return false;
    }
    const parts = dates?.find(Boolean);
    if (first && parts) {
      const startsAgain = this.remark && localTime(parts) === localTime(first);
      const turnsCoarser = parts.months > first.months && line > lastLine! + 1;
      if (startsAgain || turnsCoarser) this.secondTable = this.remark?.line ?? line;
      if (this.secondTable) return false;
    }
    if (lastLine && this.remark) throw this.refusal();
    if (dates) timeline!.add(date, dates);
    this.firstDate ??= parts;
    this.lastLine = line;
    this.remark = undefined;
    return true;
  }
}
