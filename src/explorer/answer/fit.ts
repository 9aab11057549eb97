// The open file's fit and its warnings, beside the answer; and the question of the cost.
import type { Fit } from "../../browser.js";
import { whenIs } from "../charts/trades.js";
import { capitalised, element, find, note, setText, table, type Child } from "../dom.js";
import { labelOf } from "../inputs/describe.js";
import { enter, TextField } from "../inputs/fields.js";
import { costFields } from "../inputs/parameters.js";
import { counted, digitsToSeparate, duration, formatNumber, NOT_NEGATIVE } from "../numbers.js";
import type { Reading } from "../prices/read.js";
import { inPageWords } from "../prices/words.js";

/** A fee that is common enough to serve as an example. */
const FEE = 0.001;

const costField = new TextField("cost", "Cost of each entry and each exit");
const question = find("#cost-question");
question.prepend(costField.node);
question.addEventListener("submit", (event) => {
  event.preventDefault();
  if (costField.number(NOT_NEGATIVE) === undefined) return;
  for (const field of costFields) enter(field, costField.control.value.trim());
  costField.control.value = "";
});

export function askForCost(isAsked: boolean): void {
  if (question.hidden !== isAsked) return;
  question.hidden = !isAsked;
  // Not from a field that is being filled.
  if (isAsked && !document.activeElement?.matches("input[type=text], select"))
    costField.control.focus({ preventScroll: true });
}

/** What the cost is measured in. */
export function costHint({ fit, series, legs }: Reading): string {
  const why =
    "The levels turn on the cost, so there are none until you give it: fees, half the bid-ask spread and slippage.";
  if (!fit || !("holdings" in fit)) {
    const last = series!.values.at(-1)!;
    return `${why} Use the unit of ${series!.label}, which was last ${formatNumber(last, 6)}; 0.1% of that is ${formatNumber(FEE * Math.abs(last), 2)}.`;
  }
  const [first, second] = legs!.map(({ values }) => values.at(-1)!);
  const traded = Math.abs(fit.holdings.first * first) + Math.abs(fit.holdings.second * second);
  return `${why} It is money for one unit of the spread. Its two sides are now worth ${formatNumber(traded, 3)} together, so fees of 0.1% make ${formatNumber(FEE * traded, 2)}.`;
}

function estimates(fit: Required<Reading>["fit"]): HTMLElement {
  const row = (label: string, value: number, error: number): string[] => [
    label,
    formatNumber(value, digitsToSeparate(value, value + error)),
    formatNumber(error, 2),
  ];
  const own: (keyof Fit["standardErrors"])[] = ["mu", "theta", "sigma"];
  return table([
    ["", "Fitted", "Standard error"],
    ...("hedge" in fit ? [row("Hedge", fit.hedge, fit.standardErrors.hedge)] : []),
    ...own.map((name) => row(labelOf(name), fit[name], fit.standardErrors[name])),
  ]);
}

function describe({ fit, series, legs }: Reading): Child[] {
  if (!fit || !series) return [];
  const { values, times, label } = series;
  const period = times ? `, ${whenIs(series, 0)} to ${whenIs(series, values.length - 1)}` : "";
  const held = (amount: number, leg: number): string =>
    `${amount < 0 ? "short" : "long"} ${formatNumber(Math.abs(amount))} of ${legs![leg].column}`;
  return [
    note(`${label}: ${counted(values.length, "observation")}${period}.`),
    estimates(fit),
    note(
      `Half-life: ${duration(fit.halfLife)}. Log-likelihood under ${fit.model}: ${fit.logLikelihood.toFixed(1)}.`,
      "holdings" in fit
        ? ` One unit of the spread is ${held(fit.holdings.first, 0)} and ${held(fit.holdings.second, 1)}.`
        : "",
    ),
    element(
      "ul",
      { class: "warnings" },
      ...fit.warnings.map((warning) =>
        element("li", {}, ...inPageWords(`${capitalisedUnlessNamed(warning, legs ?? [{ column: label }])}.`)),
      ),
    ),
  ];
}

/** A message may start with the name of a column or a parameter, which keeps its case. */
function capitalisedUnlessNamed(message: string, named: { column: string }[]): string {
  return named.some(({ column }) => message.startsWith(column)) || /^(mu|theta|sigma|dt)\b/.test(message)
    ? message
    : capitalised(message);
}

let shown: Reading | undefined;

export function showFit(name: string | undefined, reading: Reading | undefined, isOverridden: boolean): void {
  document.body.classList.toggle("has-file", name !== undefined);
  setText(find("#fit h3"), name ?? "");
  find("#overridden").hidden = !isOverridden;
  if (reading === shown) return;
  shown = reading;
  find("#swap").hidden = !reading?.isPair;
  find("#estimates").replaceChildren(...(reading ? describe(reading) : []));
  find("#series-error").replaceChildren(
    ...(reading?.refusal ? inPageWords(`${name}: ${reading.refusal.message}`) : []),
  );
  const notes = reading?.notes.length ? inPageWords(`In reading: ${reading.notes.join("; ")}.`) : [];
  find("#assumed").replaceChildren(...notes);
}
