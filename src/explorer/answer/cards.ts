// A card for each policy, and one for the long-run rule.
import { solveLongRun, type LevelIntervals, type PolicyStatistics } from "../../browser.js";
import { MODELS } from "../../core/models.js";
import { element, type Child } from "../dom.js";
import { forLongRun, orRefusal, type Inputs, type Model, type Policy } from "../model.js";
import { digitsToSeparate, duration, formatNumber, NEVER, percent } from "../numbers.js";
import type { Ranges } from "../prices/tasks.js";
import { adviceAt, type Advice } from "./advice.js";

/** The ranges of a fit, once they are known. Undefined where the parameters are not a fit's. */
export type Uncertainty = Ranges | "pending" | undefined;

const TRADING_DAYS = 252;

const heading = (title: string, remark: string): HTMLElement =>
  element("h3", {}, title, element("small", {}, ` ${remark}`));
const line = (...text: Child[]): HTMLElement => element("p", { class: "advice" }, ...text);

function figure(
  look: string,
  words: string,
  result: string,
  value: number | null,
  digits: number,
  ...under: string[]
): HTMLElement {
  const text = value === null ? "never" : value.toPrecision(digits);
  const strong = element("strong", { "data-result": result, title: String(value ?? "never") }, text);
  return element(
    "p",
    { class: look },
    words,
    " ",
    strong,
    ...under.filter(Boolean).map((more) => element("span", {}, more)),
  );
}

function rangeText(range: LevelIntervals["entry"] | undefined): string {
  if (!range) return "";
  const { low, high, bounded } = range;
  const write = (level: number): string => formatNumber(level, digitsToSeparate(low, high));
  if (bounded) return `90%: ${write(low)} to ${write(high)}`;
  return high < Infinity ? `90%: up to ${write(high)}` : "90%: unbounded";
}

const said = ({ action, isFirm }: Advice): Child[] =>
  isFirm
    ? [element("b", {}, action)]
    : [element("b", { class: "doubt" }, "the data cannot say"), `; the fit alone says ${action}`];

function adviceLines(model: Model, policy: Policy, uncertainty: Uncertainty): HTMLElement[] {
  if (uncertainty === "pending") return [line("Working out the ranges…")];
  const { levels, values } = uncertainty ?? {};
  const advice = adviceAt(model, policy, typeof levels === "string" ? null : levels);
  const worth = (state: "flat" | "holding"): string => {
    const fitted = formatNumber(model.solution[policy[state]]);
    if (values === undefined) return ` (worth ${fitted}).`;
    return ` (worth ${fitted} if the fit is exact${typeof values === "string" ? "" : `, likely ${formatNumber(values[policy[state]].likely, 3)}`}).`;
  };
  return [
    line(`If flat at ${model.inputs.spot}, `, ...said(advice.flat), worth("flat")),
    line("If holding, ", ...said(advice.holding), worth("holding")),
  ];
}

function timesText({ holdingTime, waitingTime, stopProbability }: PolicyStatistics): string {
  const [holding, waiting] = [duration(holdingTime), duration(waitingTime)];
  const stops =
    stopProbability === undefined
      ? ""
      : ` The stop ends ${percent(stopProbability)} of trades begun at the entry level.`;
  if (holding === NEVER || waiting === NEVER)
    return `From entry to exit: ${holding}. From exit to entry: ${waiting}.${stops}`;
  return `On average ${holding} from entry to exit, ${waiting} from exit to entry.${stops}`;
}

export function policyCard(
  model: Model,
  policy: Policy,
  statistics: PolicyStatistics | null,
  uncertainty: Uncertainty,
): HTMLElement {
  const { inputs, solution } = model;
  const [floor, entry, exit] = [solution[policy.floor] ?? null, solution[policy.entry], solution[policy.exit]];
  const hasFloor = floor !== null && entry !== null && (floor > 0 || inputs.stopLoss !== undefined);
  const digits = Math.max(digitsToSeparate(entry ?? 0, exit), hasFloor ? digitsToSeparate(floor, entry) : 0);
  const ranges =
    typeof uncertainty === "object" && typeof uncertainty.levels === "object" ? uncertainty.levels : undefined;
  const dailyMove = MODELS[inputs.model].volatility(inputs.sigma, entry ?? 0) / Math.sqrt(TRADING_DAYS);
  const floorRange = rangeText(ranges?.[policy.floor]);
  return element(
    "div",
    { class: "policy", id: policy.name },
    heading(policy.label, policy.remark),
    figure(
      "level entry",
      entry === null ? "Enter" : "Enter at or below",
      policy.entry,
      entry,
      digits,
      rangeText(ranges?.[policy.entry]),
      hasFloor ? `but not below ${formatNumber(floor, digits)}${floorRange && ` (${floorRange})`}` : "",
    ),
    figure(
      "level exit",
      "Exit at or above",
      policy.exit,
      exit,
      digits,
      rangeText(ranges?.[policy.exit]),
      inputs.stopLoss === undefined ? "" : `or at the stop, ${inputs.stopLoss}`,
    ),
    ...adviceLines(model, policy, uncertainty),
    statistics ? element("p", { class: "advice times" }, timesText(statistics)) : "",
    hasFloor && entry - floor < dailyMove
      ? element(
          "p",
          { class: "advice doubt" },
          "The entry interval is narrower than a usual day's move, so daily prices could jump over it.",
        )
      : "",
  );
}

export function longRunCard(inputs: Inputs): HTMLElement {
  const band = orRefusal(() => solveLongRun(forLongRun(inputs)));
  const card = element("div", { class: "policy", id: "long-run" }, heading("Long run", "most profit a year"));
  if (typeof band === "string") {
    const isEndless = band.includes("overflows");
    card.append(line(isEndless ? `A cycle that repays the costs ends ${NEVER}.` : band));
    return card;
  }
  const { entry, exit, profitRate, profitVariance, cycleTime } = band;
  const digits = digitsToSeparate(entry, exit);
  const cycle = duration(cycleTime);
  card.append(
    figure("band entry", "Enter at or below", "longRunEntry", entry, digits),
    figure("band exit", "Exit at or above", "longRunExit", exit, digits),
    line(
      "Earns ",
      element("b", { title: String(profitRate) }, formatNumber(profitRate)),
      ` a year, with a standard deviation of ${formatNumber(Math.sqrt(profitVariance), 3)} √years.`,
    ),
    element(
      "p",
      { class: "advice times" },
      `${cycle === NEVER ? `A cycle ends ${cycle}` : `A cycle takes ${cycle}`}. This rule has no discounting${inputs.stopLoss === undefined ? "" : " and no stop"}.`,
    ),
  );
  return card;
}
