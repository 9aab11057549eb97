// The open file's fit and its warnings, beside the answer.
import { MODEL_NAMES } from "../../core/models.js";
import { whenIs } from "../charts/trades.js";
import { capitalised, element, find, note, setText, table, unbroken, type Child } from "../dom.js";
import { FITTED, labelOf } from "../inputs/describe.js";
import { counted, digitsToSeparate, duration, formatNumber } from "../numbers.js";
import type { PriceFile } from "../prices/open-file.js";
import type { Reading } from "../prices/read.js";
import { inPageWords } from "../prices/words.js";

function estimates(fit: Required<Reading>["fit"]): HTMLElement {
  const row = (label: string, value: number, error: number): string[] => [
    label,
    formatNumber(value, digitsToSeparate(value, value + error)),
    formatNumber(error, 2),
  ];
  return table([
    ["", "Fitted", "Standard error"],
    ...("hedge" in fit ? [row("Hedge", fit.hedge, fit.standardErrors.hedge)] : []),
    ...FITTED.map((name) => row(labelOf(name), fit[name], fit.standardErrors[name])),
  ]);
}

/** `names` are the user's own. */
function describe({ fit, series, legs }: Reading, names: string[]): Child[] {
  if (!fit || !series) return [];
  const { values, times, label } = series;
  const period = times ? [", ", unbroken(`${whenIs(series, 0)} to ${whenIs(series, values.length - 1)}.`)] : ["."];
  const held = (amount: number, leg: number): string =>
    `${amount < 0 ? "short" : "long"} ${formatNumber(Math.abs(amount))} of ${legs![leg].column}`;
  // A message may start with the name of a column, a parameter or a model, which keeps its case.
  const sentence = (text: string): string =>
    `${[...names, ...FITTED, ...MODEL_NAMES, "dt"].some((name) => text.startsWith(`${name} `)) ? text : capitalised(text)}.`;
  const warnings = fit.warnings.map((text) => element("li", {}, ...inPageWords(sentence(text), names)));
  return [
    note(`${label}: ${counted(values.length, "observation")}`, ...period),
    element("ul", { class: "warnings", "aria-label": "Warnings" }, ...warnings),
    estimates(fit),
    note(
      `Half-life ${duration(fit.halfLife)}. Log-likelihood ${fit.logLikelihood.toFixed(1)}.`,
      "holdings" in fit
        ? ` One unit of the spread is ${held(fit.holdings.first, 0)} and ${held(fit.holdings.second, 1)}.`
        : "",
    ),
  ];
}

let shown: Reading | undefined;

export function showFit({ name, lostName, reading, usersNames }: PriceFile, isOverridden: boolean): void {
  document.body.classList.toggle("has-file", name !== undefined);
  setText(find("#fit h3"), name ?? "");
  setText(
    find("#lost-file"),
    lostName ? `These parameters came from ${lostName}. Load it again for the fit's warnings and ranges.` : "",
  );
  find("#overridden").hidden = !isOverridden;
  if (reading === shown) return;
  shown = reading;
  const { refusal, notes = [] } = reading ?? {};
  find("#swap").hidden = !reading?.isPair;
  find("#estimates").replaceChildren(...(reading ? describe(reading, usersNames) : []));
  find("#series-error").replaceChildren(...(refusal ? inPageWords(`${name}: ${refusal.message}`, usersNames) : []));
  const assumed = `In reading: ${[...new Set(notes)].join("; ")}.`;
  find("#assumed").replaceChildren(...(notes.length > 0 ? inPageWords(assumed, usersNames) : []));
}
