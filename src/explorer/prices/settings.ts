// How to read a price file: a field for each flag of the command line's `fit`.
import type { DateOrder } from "../../files/series/index.js";
import { find } from "../dom.js";
import { ChoiceField, TextField, type Field } from "../inputs/fields.js";
import { parseNumber, POSITIVE } from "../numbers.js";
import type { Reading, ReadRequest } from "./read.js";

const AUTOMATIC: ["", string] = ["", "Automatic"];
const choice = (name: string, label: string, ...choices: [string, string][]): ChoiceField<string> =>
  new ChoiceField(name, label, choices, "");

function text(name: string, label: string, placeholder: string): TextField {
  const field = new TextField(name, label);
  field.control.placeholder = placeholder;
  return field;
}

const USUAL = {
  column: choice("seriesColumn", "Column", AUTOMATIC),
  against: choice("seriesAgainst", "Against", ["", "None"]),
  from: text("seriesFrom", "First date", "YYYY-MM-DD"),
  to: text("seriesTo", "Last date", "YYYY-MM-DD"),
  dt: text("seriesDt", "Time step", "Years, as 1/252"),
  force: choice("seriesForce", "Weak reversion", ["", "Refuse"], ["force", "Force the fit"]),
};
const RARE = {
  "date-column": text("seriesDateColumn", "Date column", "Automatic"),
  "date-order": choice(
    "seriesDateOrder",
    "Date order",
    AUTOMATIC,
    ["dmy", "dmy: 31/01/24"],
    ["mdy", "mdy: 01/31/24"],
    ["ymd", "ymd: 24/01/31"],
  ),
  "row-order": choice(
    "seriesRowOrder",
    "Row order",
    ["", "By date"],
    ["oldest-first", "Oldest first"],
    ["newest-first", "Newest first"],
  ),
  decimal: choice("seriesDecimal", "Decimal mark", AUTOMATIC, [".", "Point"], [",", "Comma"]),
  sheet: text("seriesSheet", "Sheet", "Automatic"),
  encoding: text("seriesEncoding", "Encoding", "Automatic"),
};

/** By the flag that each stands for. */
export const SETTINGS = { ...USUAL, ...RARE };
const ALL: Field[] = Object.values(SETTINGS);
const LEGS = [USUAL.column, USUAL.against];

find("#reading .controls").append(...Object.values(USUAL).map(({ node }) => node));
find("#reading details .controls").append(...Object.values(RARE).map(({ node }) => node));

export type SavedSettings = string[];
export const saveSettings = (): SavedSettings => ALL.map(({ control }) => control.value);

function offer({ control }: ChoiceField<string>, names: readonly string[], chosen: string): void {
  const all = new Set([...names, chosen].filter(Boolean));
  control.replaceChildren(control.options[0], ...[...all].map((name) => new Option(name, name)));
  control.value = chosen;
}

/** With none saved, the settings of one file do not carry over to the next. */
export function restoreSettings(fileCount: number, saved: SavedSettings = []): void {
  USUAL.against.control.options[0].text = fileCount > 1 ? AUTOMATIC[1] : "None";
  for (const leg of LEGS) offer(leg, [], saved[ALL.indexOf(leg)] ?? "");
  ALL.forEach(({ control }, at) => (control.value = saved[at] ?? ""));
}

export function swapLegs(): void {
  const names = LEGS.map(({ control }) => control.value).reverse();
  LEGS.forEach((leg, at) => offer(leg, [], names[at]));
}

const given = <Text extends string>({ control }: Field): Text | undefined =>
  (control.value.trim() || undefined) as Text | undefined;

/** A number, or a fraction such as 1/252; null if it is neither. */
function timeStep(): number | undefined | null {
  const parts = given(USUAL.dt)
    ?.split("/")
    .map((part) => parseNumber(part, POSITIVE));
  if (!parts) return undefined;
  const [top, bottom = 1, ...rest] = parts;
  return typeof top === "number" && typeof bottom === "number" && rest.length === 0 ? top / bottom : null;
}

/** The settings, or what is wrong with them. */
export function readSettings():
  Pick<ReadRequest, "layout" | "against" | "period" | "dt" | "force"> | Required<Reading>["refusal"] {
  const dt = timeStep();
  if (dt === null)
    return { message: "--dt must be a number of years above 0, such as 0.25 or 1/252", option: "dt", leg: 0 };
  return {
    layout: {
      column: given(USUAL.column),
      dateColumn: given(RARE["date-column"]),
      dateOrder: given<DateOrder>(RARE["date-order"]),
      rowOrder: given<"oldest-first" | "newest-first">(RARE["row-order"]),
      decimal: given<"." | ",">(RARE.decimal),
      sheet: given(RARE.sheet),
      encoding: given(RARE.encoding),
    },
    against: given(USUAL.against),
    period: { from: given(USUAL.from), to: given(USUAL.to) },
    dt,
    force: !USUAL.force.isBlank,
  };
}

/** Offers the file's columns, and marks the field that would settle what it leaves open. */
export function showReading({ choices, found, refusal }: Reading): void {
  LEGS.forEach((leg, at) => {
    const names = choices[at] ?? choices[0];
    if (names) offer(leg, names, found?.[at] ?? leg.control.value);
  });
  const asked =
    refusal?.option && { column: LEGS[refusal.leg], dateOrder: RARE["date-order"], dt: USUAL.dt }[refusal.option];
  for (const field of ALL) field.explain(field === asked ? "The file needs this." : "");
  const isNamed = Object.keys(RARE).some((flag) => refusal?.message.includes(`--${flag}`));
  if (isNamed) find<HTMLDetailsElement>("#reading details").open = true;
}
