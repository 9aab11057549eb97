// The answer in words.
import { tradeStatistics } from "../../browser.js";
import { MODELS } from "../../core/models.js";
import { element, find, note, setText, type Child } from "../dom.js";
import { deviationOf } from "../inputs/ranges.js";
import { orRefusal, POLICIES, type Inputs, type Model } from "../model.js";
import { counted, duration, formatNumber, NEVER, percent } from "../numbers.js";
import { longRunCard, policyCard, type Uncertainty } from "./cards.js";

const output = find("#summary .output");

/** `tone` is a class of styles/answer.css. */
export function show(heading: string, tone: "" | "doubt", ...body: Child[]): undefined {
  setText(find("#regime"), heading);
  find("#regime").className = tone;
  output.ariaBusy = "false";
  output.replaceChildren(...body);
}

/** Keeps the section's height, so that the page does not jump while a number is typed. */
export function showProblem(heading: string, detail: string, look = "error"): undefined {
  const message = element("p", { class: look }, detail);
  message.style.minHeight = `${output.offsetHeight}px`;
  show(heading, "", message);
}

function regimeOf({ inputs: { stopLoss }, solution }: Model): string {
  if (solution.regime === "trade")
    return `Trade: ${solution.entryFloor ? "an entry in the right interval" : "a low enough entry"} repays the costs`;
  if (stopLoss === undefined) return "Never enter: no entry level repays the costs";
  return solution.exit <= stopLoss
    ? "Never enter: the stop is so high that holding never pays"
    : "Never enter: no entry level repays the costs and the risk of the stop";
}

function processText(inputs: Inputs): string {
  const { model, mu, theta, sigma } = inputs;
  const halfLife = duration(Math.LN2 / mu);
  const feller = (2 * mu * theta) / sigma ** 2;
  const byModel = {
    cir: `2μθ/σ² = ${formatNumber(feller)}, so the Feller condition ${feller >= 1 ? "holds: the level never reaches 0" : "fails: the level can touch 0"}.`,
    ou: `In the long run the standard deviation is ${formatNumber(deviationOf(inputs), 3)}.`,
    xou: `The price reverts to exp θ = ${formatNumber(MODELS.xou.mean(theta))}.`,
  };
  return `A gap to the mean halves ${halfLife === NEVER ? halfLife : `in ${halfLife}`}. ${byModel[model]} Worth is the expected discounted profit.`;
}

/** What keeps a fit's answer from being taken at its word, if anything. */
function doubtOf(warnings: number, uncertainty: Uncertainty): string | undefined {
  const levels = typeof uncertainty === "object" ? uncertainty.levels : undefined;
  if (typeof levels === "string") return "The levels' ranges could not be found, so do not rely on them";
  if (levels && POLICIES.some(({ entry, exit }) => [entry, exit].some((name) => levels[name]?.bounded === false))) {
    return "The data cannot bound the levels: a process that does not revert is plausible too";
  }
  return warnings > 0
    ? `Read the fit's ${counted(warnings, "warning").replace(/^1 /, "")} before you use these levels`
    : undefined;
}

/** `warnings` counts those of the open file's fit. */
export function showSummary(model: Model, warnings: number, uncertainty: Uncertainty): void {
  // The statistics have narrower limits than the levels, and are then left out.
  const statistics = orRefusal(() => tradeStatistics(model.inputs));
  const doubt = doubtOf(warnings, uncertainty);
  const levels = typeof uncertainty === "object" ? uncertainty.levels : undefined;
  const neverEnter = typeof levels === "object" ? levels.neverEnter : 0;
  const regime = regimeOf(model);
  show(
    doubt ?? (uncertainty === "pending" ? "Working out how far the fit can be trusted…" : regime),
    doubt ? "doubt" : "",
    ...POLICIES.map((policy) =>
      policyCard(model, policy, typeof statistics === "string" ? null : statistics[policy.name], uncertainty),
    ),
    longRunCard(model.inputs),
    note(
      doubt && model.solution.regime !== "trade" ? `${regime}, if the fit is exact. ` : "",
      neverEnter > 0 ? `Entering never pays for ${percent(neverEnter)} of the plausible parameters. ` : "",
      processText(model.inputs),
    ),
  );
  output.ariaBusy = String(uncertainty === "pending");
}
