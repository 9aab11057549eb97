// The answer in words.
import { tradeStatistics, type PolicyStatistics } from "../../browser.js";
import { element, find, note, setText, type Child } from "../dom.js";
import { MODEL_NOTES } from "../inputs/describe.js";
import { orRefusal, POLICIES, type Inputs, type Model } from "../model.js";
import { counted, duration, LONGEST_YEARS, NEVER, percent } from "../numbers.js";
import { longRunCard } from "./long-run-card.js";
import { levelRanges, policyCard, type Uncertainty } from "./policy-card.js";

const section = find("#summary");
const output = find("#summary .output");

/** A "passing" or "busy" state keeps the section's height, so that the page does not jump while a number is typed. */
type State = "settled" | "doubt" | "passing" | "busy";

export function show(heading: string, state: State, ...body: Child[]): undefined {
  section.style.minHeight = state === "passing" || state === "busy" ? `${section.offsetHeight}px` : "";
  setText(find("#regime"), heading);
  find("#regime").classList.toggle("doubt", state === "doubt");
  output.ariaBusy = String(state === "busy");
  output.replaceChildren(...body);
}

export function showProblem(heading: string, detail: string): undefined {
  show(heading, "passing", element("p", { class: "error" }, detail));
}

function regimeOf({ inputs: { stopLoss }, solution }: Model, repeated: PolicyStatistics | null): string {
  if (repeated && repeated.holdingTime + repeated.waitingTime > LONGEST_YEARS) {
    return `Trade in theory only: a round trip takes over ${counted(LONGEST_YEARS, "year")}`;
  }
  if (solution.regime === "trade") {
    return `Trade: ${solution.entryFloor ? "an entry in the right interval" : "a low enough entry"} repays the costs`;
  }
  if (stopLoss === undefined) return "Never enter: no entry level repays the costs";
  return solution.exit <= stopLoss
    ? "Never enter: the stop is so high that holding never pays"
    : "Never enter: no entry level repays the costs and the risk of the stop";
}

function processText(inputs: Inputs): string {
  const halfLife = duration(Math.LN2 / inputs.mu);
  const reversion = halfLife === NEVER ? `Back to the mean: ${NEVER}.` : `A gap to the mean halves in ${halfLife}.`;
  return `${reversion} ${MODEL_NOTES[inputs.model].remark(inputs)}`;
}

/** What keeps a fit's answer from being taken at its word, if anything. */
function doubtOf(warnings: number, uncertainty: Uncertainty): string | undefined {
  const ranges = levelRanges(uncertainty);
  if (typeof uncertainty === "object" && !ranges) return "Unsure: the levels' ranges could not be found";
  if (POLICIES.some(({ entry, exit }) => [entry, exit].some((name) => ranges?.[name]?.bounded === false))) {
    return "Unsure: the prices may not revert, so the levels could be far off";
  }
  return warnings > 0 ? `Read the fit's warning${warnings > 1 ? "s" : ""} before you use these levels` : undefined;
}

/** `warnings` counts those of the open file's fit. */
export function showSummary(model: Model, warnings: number, uncertainty: Uncertainty): void {
  // The statistics have narrower limits than the levels, and are then left out.
  const found = orRefusal(() => tradeStatistics(model.inputs));
  const statistics = typeof found === "string" ? { single: null, switching: null } : found;
  const doubt = doubtOf(warnings, uncertainty);
  const neverEnter = levelRanges(uncertainty)?.neverEnter ?? 0;
  const isFitted = uncertainty !== undefined;
  const regime = regimeOf(model, statistics.switching);
  const body = [
    ...POLICIES.map((policy) => policyCard(model, policy, statistics[policy.name], uncertainty)),
    longRunCard(model.inputs, isFitted),
    note(
      doubt && model.solution.regime !== "trade" ? `${regime}, if the fit is exact. ` : "",
      neverEnter > 0 ? `Entering never pays for ${percent(neverEnter)} of the plausible parameters. ` : "",
      `${processText(model.inputs)} Worth is the expected discounted profit`,
      isFitted ? "; its likely figure and the ranges allow for the fit's error, not for a wrong model." : ".",
    ),
  ];
  if (uncertainty === "pending") show("Working out how far the fit can be trusted…", "busy", ...body);
  else show(doubt ?? regime, doubt ? "doubt" : "settled", ...body);
}
