import { describeValue } from "../core/validate.js";
import {
  checkDt,
  checkFields,
  checkModel,
  checkNumber,
  checkObject,
  checkSeries,
  TERM_FIELDS,
  type ModelName,
} from "./check.js";
import { SIDES, Trader, type Backtest, type Rule, type TradingOptions } from "./trader.js";
import { POLICIES, POLICY_LEVELS, type Policy } from "./types.js";

/** A result of `solve`, or levels of your own. Only the policy's levels are read; a null entry means never enter. */
export type BacktestLevels =
  | { entry: number | null; exit: number; entryFloor?: number | null }
  | { switchEntry: number | null; switchExit: number; switchEntryFloor?: number | null };

export interface BacktestOptions extends TradingOptions {
  /** The trades follow from the levels alone; a model adds its rules for `stopLoss`. */
  model?: ModelName;
}

const OPTIONS = ["policy", "dt", ...TERM_FIELDS, "entryRate", "stopLoss", "side", "model"];

function checkChoice(name: string, value: unknown, choices: readonly string[]): void {
  if (choices.includes(value as string)) return;
  const quoted = choices.map((choice) => `"${choice}"`);
  throw new RangeError(
    `${name} must be ${quoted.slice(0, -1).join(", ")} or ${quoted.at(-1)}; got ${describeValue(value)}`,
  );
}

/** Checks each option, and that they go together. */
export function checkTrading(options: BacktestOptions): void {
  const { policy, side = "long", entryRate, stopLoss, model } = options;
  checkChoice("policy", policy, POLICIES);
  checkChoice("side", side, SIDES);
  checkDt(options.dt);
  checkFields(options, TERM_FIELDS);
  checkModel(model);
  if (entryRate !== undefined) checkNumber("entryRate", entryRate, "finite and > 0", (x) => x > 0 && x < Infinity);
  if (stopLoss !== undefined) checkNumber("stopLoss", stopLoss, "finite", Number.isFinite);
  if (side === "long") return;
  if (policy === "single") throw new RangeError(`side "${side}" is for repeated trading; use policy "switching"`);
  if (stopLoss !== undefined)
    throw new RangeError(`side "${side}" is not offered with a stopLoss, which guards only a long position`);
}

/** Checks a policy's levels, and gives them as a trader reads them. */
export function tradingRule(levels: BacktestLevels, policy: Policy, stopLoss = -Infinity): Rule {
  checkObject("levels", levels);
  const names = POLICY_LEVELS[policy];
  const given = levels as Record<string, number | null | undefined>;
  const [floor, entry, exit] = [given[names.floor] ?? -Infinity, given[names.entry]!, given[names.exit]!];
  checkNumber(names.exit, exit, "finite", Number.isFinite);
  if (entry === null) return { floor: -Infinity, entry: -Infinity, exit, stop: stopLoss, opens: false };
  checkNumber(names.entry, entry, `null, or finite and <= ${names.exit}`, (x) => Number.isFinite(x) && x <= exit);
  checkNumber(names.floor, floor, `<= ${names.entry}`, (x) => x <= entry);
  if (stopLoss > entry) throw new RangeError(`stopLoss must be <= ${names.entry}, which is ${entry}; got ${stopLoss}`);
  return { floor, entry, exit, stop: stopLoss, opens: true };
}

/** Starts flat, and trades one unit at the observed price when it reaches a level. */
export function backtest(series: ArrayLike<number>, levels: BacktestLevels, options: BacktestOptions): Backtest {
  checkSeries(series, "finite");
  checkObject("options", options, OPTIONS);
  checkTrading(options);
  const rule = tradingRule(levels, options.policy, options.stopLoss);
  if ("stopLoss" in levels && levels.stopLoss !== undefined && levels.stopLoss !== options.stopLoss) {
    throw new TypeError("stopLoss goes in the options, not with the levels");
  }
  const trader = new Trader(options);
  for (let i = 0; i < series.length; i++) trader.observe(i, series[i], rule);
  return trader.result(series.length - 1, series[series.length - 1]);
}
