// Goes through the rows of one series, and keeps only its numbers.
import { readNumbers } from "../read/numbers.js";
import type { Block, Cell, Table } from "../read/table.js";
import { filled } from "./columns/content.js";
import type { Source } from "./columns/plan.js";
import { cellText } from "./columns/survey.js";
import type { DateOrder } from "./date.js";
import { findNotation } from "./dates/notation.js";
import { DataRows } from "./dates/rows.js";
import { TimelineReader } from "./dates/timeline.js";
import { Growing } from "./growing.js";
import { Tickers } from "./tickers.js";

const MAX_ROWS = 2_000_000;
/** Stands for a value that cannot be read, which matters only if its row is used. */
export const UNREADABLE = Infinity;
const MOST_CAUSES_KEPT = 10_000;

export class Collector {
  readonly values = new Growing(new Float64Array(0));
  readonly lines = new Growing(new Int32Array(0));
  /** By line, why a value is `UNREADABLE`. */
  readonly causes = new Map<number, string>();
  readonly dataRows: DataRows;
  /** Of the rows that were kept, or of all if one ticker was asked for. */
  readonly tickers = new Tickers();
  readonly notes: string[] = [];
  skipped?: { rows: number; line: number };
  /** The first cell with a unit such as %. */
  withUnit?: string;

  constructor(
    readonly source: Source,
    unit: Table["unit"],
    dateOrder: DateOrder | undefined,
  ) {
    const { dates } = source;
    const sample = dates?.columns[0].texts.map((_, row) => dates.join(dates.columns.map(({ texts }) => texts[row])));
    this.dataRows = new DataRows(sample && new TimelineReader(findNotation(filled(sample)), dateOrder), unit);
  }

  /** The first `headerRows` rows belong to the header. */
  read(block: Block, headerRows: number): void {
    const { column, symbols, ticker, dates, style } = this.source;
    const complaints = new Map<number, string>();
    const values = readNumbers(style, block, column.index, this.notes, (row, why) => why && complaints.set(row, why));
    const [symbolCells, cells] = [symbols && block.cells(symbols.index), block.cells(column.index)];
    const dateCells = dates?.columns.map(({ index }) => block.cells(index));
    for (const line of block.lines.slice(0, headerRows)) this.skip(line);
    for (let row = headerRows; row < values.length && !this.dataRows.secondTable; row++) {
      const line = block.lines[row];
      const fault = block.faults.get(row);
      const symbol = symbolCells && !fault ? cellText(symbolCells[row]) : "";
      // The cells of a broken row may have shifted, so it counts if it has the ticker anywhere.
      if (ticker !== undefined && this.tickers.add(symbol) !== ticker && !fault?.text.toLowerCase().includes(ticker))
        continue;

      const cause = fault?.reason ?? complaints.get(row);
      const date = dateCells ? dates!.join(dateCells.map((part) => cellText(part[row]))) : "";
      const isEmpty = dates && date === "" && !cause && Number.isNaN(values[row]);
      if (isEmpty || !this.dataRows.accepts(line, date, fault, cause !== undefined)) this.skip(line);
      else {
        this.tickers.add(symbol);
        this.keep(line, values[row], cause, cells[row]);
      }
    }
  }

  private skip(line: number): void {
    (this.skipped ??= { rows: 0, line }).rows++;
  }

  private keep(line: number, value: number, cause: string | undefined, cell: Cell): void {
    if (this.values.length === MAX_ROWS) throw new RangeError(`the series has more than the limit of ${MAX_ROWS} rows`);
    if (cause && this.causes.size < MOST_CAUSES_KEPT) this.causes.set(line, cause);
    if (!this.withUnit && !cause && typeof cell === "string" && /%|％|bp/i.test(cell)) this.withUnit = cell;
    this.values.push(cause || Math.abs(value) === Infinity ? UNREADABLE : value);
    this.lines.push(line);
  }
}
