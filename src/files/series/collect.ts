// Goes through the rows of one series, and keeps only its numbers.
import { readNumbers } from "../read/numbers.js";
import type { Block, Cell, Fault, Table } from "../read/table.js";
import { tickerKey } from "./columns/choose.js";
import type { Source } from "./columns/plan.js";
import { cellText, filled } from "./columns/survey.js";
import { localTime, type DateOrder, type DateParts } from "./date.js";
import { findNotation } from "./dates/notation.js";
import { TimelineReader } from "./dates/timeline.js";
import { Growing } from "./growing.js";

export const MAX_ROWS = 2_000_000;
/** Stands for a value that cannot be read, which matters only if its row is used. */
export const UNREADABLE = Infinity;
/** So many causes, and so many tickers, are remembered. */
const MOST_KEPT = 10_000;
/** A mistyped date still starts like one: with a digit, after at most a weekday and a month. A bare time does not. */
const DATE_LIKE =
  /^(?!\d\d?:\d\d[^/.-]*$)((mon|tue|wed|thu|fri|sat|sun)[a-z]*\W+)?([a-z]{3}(uary|ruary|ch|il|e|y|ust|t|tember|ober|ember)?\W*)?q?\d/i;

export class Collector {
  readonly values = new Growing(new Float64Array(0));
  readonly lines = new Growing(new Int32Array(0));
  /** By line, why a value is `UNREADABLE`. */
  readonly causes = new Map<number, string>();
  readonly timeline?: TimelineReader;
  readonly notes: string[] = [];
  /** Of all rows, and how often one follows another. */
  readonly tickers = new Set<string>();
  tickerChanges = -1;
  skipped?: { rows: number; line: number };
  /** The first of the rows since the last data that are none. They may stand above and below the data, not among it. */
  remark?: { line: number; complaint: string };
  /** The first cell with a unit such as %. */
  withUnit?: string;
  private lastTicker?: string;
  private firstDate?: DateParts;
  private isDone = false;

  constructor(
    readonly source: Source,
    private readonly unit: Table["unit"],
    dateOrder: DateOrder | undefined,
  ) {
    const { dates } = source;
    const sample = dates?.columns[0].texts.map((_, row) => dates.join(dates.columns.map(({ texts }) => texts[row])));
    this.timeline = sample && new TimelineReader(findNotation(filled(sample)), dateOrder);
  }

  /** The first `headerRows` rows belong to the header. */
  read(block: Block, headerRows: number): void {
    const { column, symbols, dates, style } = this.source;
    const complaints = new Map<number, string>();
    const values = readNumbers(style, block, column.index, this.notes, (row, why) => why && complaints.set(row, why));
    const [tickers, cells] = [symbols && block.cells(symbols.index), block.cells(column.index)];
    const dateCells = dates?.columns.map(({ index }) => block.cells(index));
    for (let row = 0; row < values.length && !this.isDone; row++) {
      const line = block.lines[row];
      const fault = block.faults.get(row);
      if (row < headerRows) this.skip(line);
      if (row < headerRows || (tickers && !this.isOurs(cellText(tickers[row]), fault?.text))) continue;
      const cause = fault?.reason ?? complaints.get(row);
      if (dateCells) {
        const date = dates!.join(dateCells.map((part) => cellText(part[row])));
        const isEmpty = date === "" && !cause && Number.isNaN(values[row]);
        if (isEmpty || !this.takeDate(date, line, fault && date === "" ? fault : undefined, cause)) {
          this.skip(line);
          continue;
        }
      } else if (fault && this.values.length > 0) {
        this.remark ??= { line, complaint: fault.reason };
        this.skip(line);
        continue;
      } else if (this.remark) throw this.refusal();
      this.keep(line, cause ? UNREADABLE : values[row], cause, cells[row]);
    }
  }

  refusal({ line, complaint } = this.remark!): Error {
    const remedy = this.timeline && !this.firstDate ? "; to do without dates, give --row-order and --dt" : "";
    return new Error(`${this.unit} ${line}: ${complaint}${remedy}`);
  }

  private skip(line: number): void {
    (this.skipped ??= { rows: 0, line }).rows++;
  }

  /** The cells of a broken row may have shifted, so it counts if it has the ticker anywhere. */
  private isOurs(ticker: string, brokenRow: string | undefined): boolean {
    if (ticker !== this.lastTicker && ticker !== "" && brokenRow === undefined) {
      if (this.tickers.size < MOST_KEPT) this.tickers.add(ticker.replace(/\s+/g, " "));
      [this.lastTicker, this.tickerChanges] = [ticker, this.tickerChanges + 1];
    }
    const wanted = this.source.ticker;
    return wanted === undefined || tickerKey(ticker) === wanted || Boolean(brokenRow?.toLowerCase().includes(wanted));
  }

  /** False for a row that is no data. A row that could not be split has no date either, but that is not the cause. */
  private takeDate(text: string, line: number, fault: Fault | undefined, cause?: string): boolean {
    const timeline = this.timeline!;
    const dates = timeline.parse(text);
    if (!dates) {
      const remark = { line, complaint: fault?.reason ?? timeline.notADate(text) };
      const isMeantAsData = fault ? /^[\d{]/.test(fault.text) : text === "" ? !cause : DATE_LIKE.test(text);
      if (isMeantAsData) throw this.refusal(remark);
      this.remark ??= remark;
      return false;
    }
    const date = dates.find(Boolean)!;
    const first = this.firstDate;
    const startsAgain = first && this.remark && date.year === first.year && localTime(date) === localTime(first);
    const isApart = (): boolean => Boolean(this.remark) || line > this.lines.items.at(-1)! + 1;
    if (startsAgain || (first && date.months > first.months && isApart())) {
      this.notes.push(`read the first table only: another starts at ${this.unit} ${this.remark?.line ?? line}`);
      this.isDone = true;
      return false;
    }
    if (first && this.remark) throw this.refusal();
    [this.firstDate, this.remark] = [first ?? date, undefined];
    timeline.add(text, dates);
    return true;
  }

  private keep(line: number, value: number, cause: string | undefined, cell: Cell): void {
    if (this.values.length === MAX_ROWS) throw new RangeError(`the series has more than the limit of ${MAX_ROWS} rows`);
    if (cause && this.causes.size < MOST_KEPT) this.causes.set(line, cause);
    if (!this.withUnit && !cause && typeof cell === "string" && /(%|％|bps?)\)?\s*$/i.test(cell)) this.withUnit = cell;
    this.values.push(Math.abs(value) === Infinity ? UNREADABLE : value);
    this.lines.push(line);
  }
}
