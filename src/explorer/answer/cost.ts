// A file's prices have a unit of their own, so the cost is asked for before any advice is given.
import { find } from "../dom.js";
import { enter, TextField } from "../inputs/fields.js";
import { costFields } from "../inputs/parameters.js";
import { formatNumber, NOT_NEGATIVE } from "../numbers.js";
import type { Reading } from "../prices/read.js";

/** A fee that is common enough to serve as an example. */
const FEE = 0.001;
const WHY =
  "The levels depend on it, so there are none until you say. Count fees, half the bid-ask spread and slippage.";

const costField = new TextField("cost", "Cost per entry or exit");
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
  const isFillingAnother = document.activeElement?.matches("input[type=text], select");
  if (isAsked && !isFillingAnother) costField.control.focus({ preventScroll: true });
}

/** What the cost is measured in. */
export function costHint({ fit, series, legs }: Reading): string {
  const fee = (amount: number): string => `a fee of 0.1% is ${formatNumber(FEE * Math.abs(amount), 2)}`;
  if (!fit || !("holdings" in fit)) {
    const last = series!.values.at(-1)!;
    return `${WHY} Use the unit of ${series!.label}: at its last value, ${formatNumber(last, 6)}, ${fee(last)}.`;
  }
  const [first, second] = legs!.map(({ values }) => values.at(-1)!);
  const traded = Math.abs(fit.holdings.first * first) + Math.abs(fit.holdings.second * second);
  return `${WHY} One unit of the spread now trades ${formatNumber(traded, 3)} on its two sides, so ${fee(traded)}.`;
}
