// A policy's levels, and what they mean at the spot.
import type { LevelIntervals, PolicyStatistics } from "../../browser.js";
import { MODELS } from "../../core/models.js";
import { element, unbroken, type Child } from "../dom.js";
import { ONCE, type Model, type Policy } from "../model.js";
import { digitsToSeparate, duration, formatNumber, LONGEST_YEARS, NEVER, percent } from "../numbers.js";
import type { Ranges } from "../prices/tasks.js";
import { adviceAt, UNDECIDED, type Advice } from "./advice.js";
import { card, figure, LEVELS_MEET, line } from "./card.js";

/** The ranges of a fit, once they are known. Undefined where the parameters are not a fit's. */
export type Uncertainty = Ranges | "pending" | undefined;

const TRADING_DAYS = 252;
const TOO_NARROW = "A usual day's move could jump over this entry interval.";

const LOAN =
  "The mean is below 0, so entering brings money in, and discounting favours never paying it back. Use the levels for repeated trading.";

export function levelRanges(uncertainty: Uncertainty): LevelIntervals | undefined {
  return typeof uncertainty === "object" && typeof uncertainty.levels === "object" ? uncertainty.levels : undefined;
}

function rangeText(range: LevelIntervals["entry"] | undefined): string {
  if (!range) return "";
  const { low, high, bounded } = range;
  const write = (level: number): string => formatNumber(level, digitsToSeparate(low, high));
  if (bounded) return `90%: ${write(low)} to ${write(high)}`;
  if (high < Infinity) return `90%: up to ${write(high)}`;
  return low === 0 || low === -Infinity ? "90%: unbounded" : `90%: ${write(low)} or more`;
}

function adviceLine(model: Model, policy: Policy, uncertainty: Uncertainty): HTMLElement {
  if (uncertainty === "pending") return line("", "Working out the ranges…");
  const { levels, values } = uncertainty ?? {};
  const advice = adviceAt(model, policy, levels);
  const worth = (name: Policy[keyof Advice]): string => {
    if (typeof values === "object") return `likely worth ${formatNumber(values[name].likely, 3)}`;
    return `worth ${formatNumber(model.solution[name])}${values ? " if the fit is exact" : ""}`;
  };
  const clause = (state: keyof Advice, end: string): Child[] => [
    `if ${state}, `,
    element("b", advice[state] === UNDECIDED ? { class: "doubt" } : {}, advice[state]),
    " ",
    unbroken(`(${worth(policy[state])})${end}`),
  ];
  return line("", `At ${model.inputs.spot}: `, ...clause("flat", ";"), " ", element("br"), ...clause("holding", "."));
}

function timesText({ holdingTime, waitingTime, stopProbability }: PolicyStatistics): string {
  if (holdingTime === 0 && waitingTime === 0) return LEVELS_MEET;
  const [holding, waiting] = [duration(holdingTime), duration(waitingTime)];
  const times =
    holding === NEVER || waiting === NEVER
      ? `From entry to exit: ${holding}. From exit to entry: ${waiting}.`
      : `On average ${holding} from entry to exit, ${waiting} from exit to entry.`;
  if (stopProbability === undefined) return times;
  return `${times} The stop ends ${percent(stopProbability)} of trades begun at the entry level.`;
}

export function policyCard(
  model: Model,
  policy: Policy,
  statistics: PolicyStatistics | null,
  uncertainty: Uncertainty,
): HTMLElement {
  const { inputs, solution } = model;
  const [floor, entry] = [solution[policy.floor] ?? null, solution[policy.entry]];
  const hasFloor = floor !== null && entry !== null && (floor > 0 || inputs.stopLoss !== undefined);
  const digits = Math.max(
    digitsToSeparate(entry ?? 0, solution[policy.exit]),
    hasFloor ? digitsToSeparate(floor, entry) : 0,
  );
  const ranges = levelRanges(uncertainty);
  const level = (side: "entry" | "exit", ...under: string[]): HTMLElement => {
    const result = policy[side];
    return figure("level", side, { result, value: solution[result], digits }, rangeText(ranges?.[result]), ...under);
  };
  const dailyMove = MODELS[inputs.model].volatility(inputs.sigma, entry ?? 0) / Math.sqrt(TRADING_DAYS);
  const isEndless = (statistics?.holdingTime ?? 0) > LONGEST_YEARS;
  const isLoan = policy === ONCE && isEndless && MODELS[inputs.model].mean(inputs.theta) < 0;
  return card(
    policy.name,
    policy.label,
    policy.remark,
    level("entry", ...(hasFloor ? [`not below ${floor.toPrecision(digits)}`, rangeText(ranges?.[policy.floor])] : [])),
    level("exit", inputs.stopLoss === undefined ? "" : `or stop at ${inputs.stopLoss}`),
    adviceLine(model, policy, uncertainty),
    statistics ? line("times", timesText(statistics)) : "",
    hasFloor && entry - floor < dailyMove ? line("doubt", TOO_NARROW) : "",
    isLoan ? line("doubt", LOAN) : "",
  );
}
