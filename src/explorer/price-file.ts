// Reads a price file with the command line's reader, with fields in place of its flags.
import type { Fit } from "../browser.js";
import { fitSeries } from "../files/fitted/index.js";
import { readTable } from "../files/read/read.js";
import { readPrices, selectSeries, SeriesQuestion, type DateOrder, type Series } from "../files/series/index.js";
import { messageOf } from "./dom.js";
import { ChoiceField, TextField, type Field } from "./fields.js";
import { parseNumber, POSITIVE } from "./numbers.js";

const MAX_FILE_BYTES = 50e6;
const AUTOMATIC: ["", string] = ["", "Automatic"];

/** By the flag that each stands for. */
const FIELDS = {
  column: new ChoiceField<string>("seriesColumn", "Column", [AUTOMATIC], ""),
  from: new TextField("seriesFrom", "First date"),
  to: new TextField("seriesTo", "Last date"),
  dt: new TextField("seriesDt", "Time step"),
  "date-order": new ChoiceField<DateOrder | "">(
    "seriesDateOrder",
    "Date order",
    [AUTOMATIC, ["dmy", "dmy: 31/01/24"], ["mdy", "mdy: 01/31/24"], ["ymd", "ymd: 24/01/31"]],
    "",
  ),
  decimal: new ChoiceField<"." | "," | "">(
    "seriesDecimal",
    "Decimal mark",
    [AUTOMATIC, [".", "Point"], [",", "Comma"]],
    "",
  ),
};
FIELDS.from.control.placeholder = FIELDS.to.control.placeholder = "YYYY-MM-DD";
FIELDS.dt.control.placeholder = "Years, as 1/252";

export const priceFileFields: Field[] = Object.values(FIELDS);

/** A message of the reader's, naming fields where it names flags. */
export function inPageWords(message: string): string {
  return message
    .replace(/(, or|;) name [\w ]+ with --(encoding|date-column)/, "")
    .replace(/--([a-z-]+)/g, (flag, name: string) =>
      Object.hasOwn(FIELDS, name) ? `“${FIELDS[name as keyof typeof FIELDS].label}”` : flag,
    );
}

function offerColumns(names: readonly string[]): void {
  const { control } = FIELDS.column;
  const chosen = control.value;
  control.replaceChildren(new Option(AUTOMATIC[1], ""), ...names.map((name) => new Option(name, name)));
  control.value = names.includes(chosen) ? chosen : "";
}

/** The settings of one file must not carry over to the next. */
export function resetPriceFileFields(): void {
  for (const { control } of priceFileFields) control.value = "";
  offerColumns([]);
}

function given<Text extends string>({ control }: Field): Exclude<Text, ""> | undefined {
  return (control.value === "" ? undefined : control.value) as Exclude<Text, ""> | undefined;
}

/** A number, or a fraction such as 1/252. */
function timeStep(): number | undefined {
  const parts = given(FIELDS.dt)
    ?.split("/")
    .map((part) => parseNumber(part, POSITIVE));
  if (!parts) return undefined;
  const [top, bottom = 1, ...rest] = parts;
  if (typeof top === "number" && typeof bottom === "number" && rest.length === 0) return top / bottom;
  throw new SeriesQuestion("Enter a number of years above 0, such as 0.25 or 1/252.", "dt");
}

export interface FittedSeries {
  series: Series;
  fitted: Fit;
}

/** Undefined once a field has asked the user what the file leaves open. */
export async function fitPriceFile(file: File): Promise<FittedSeries | undefined> {
  for (const field of priceFileFields) field.explain("");
  if (file.size > MAX_FILE_BYTES)
    throw new Error(`the file is over ${MAX_FILE_BYTES / 1e6} MB; fit it with the command line`);
  try {
    const bytes = new Uint8Array(await file.arrayBuffer());
    const prices = await readPrices(
      (options) => readTable(bytes, { ...options, decimal: given<"." | ",">(FIELDS.decimal) }),
      {
        column: given(FIELDS.column),
        dateOrder: given<DateOrder>(FIELDS["date-order"]),
      },
    );
    offerColumns(prices.numericColumns);
    const series = selectSeries(prices, { from: given(FIELDS.from), to: given(FIELDS.to), dt: timeStep() });
    return { series, fitted: fitSeries(series) };
  } catch (error) {
    if (!(error instanceof SeriesQuestion)) throw error;
    if (error.option === "column") offerColumns(error.choices);
    return FIELDS[error.option === "dateOrder" ? "date-order" : error.option].explain(inPageWords(messageOf(error)));
  }
}
