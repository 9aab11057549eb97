import { MODELS, type ModelName } from "../core/models.js";
import type { FloorField } from "../core/types.js";
import { checkModel, describeValue } from "../core/validate.js";
import { checkDt, checkFields, checkNumber, checkObject, checkSeries, TERM_FIELDS } from "./check.js";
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
  if (entryRate !== undefined) checkFields(options, ["entryRate"]);
  // Levels of no stated model may have either sign, as OU's do.
  if (stopLoss !== undefined) checkFields(options, ["stopLoss"], model ?? "ou");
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

/** A solution does not record its stop-loss, and trading its levels without one would go unnoticed. */
function checkStopIsPassed(levels: object, { model, entryRate, stopLoss }: BacktestOptions): void {
  const given: Partial<Record<"stopLoss" | "regime", unknown> & Record<FloorField, number | null>> = levels;
  if (given.stopLoss !== undefined && given.stopLoss !== stopLoss) {
    throw new TypeError("stopLoss goes in the options, not with the levels");
  }
  const { regime, entryFloor, switchEntryFloor } = given;
  if (stopLoss !== undefined || regime !== "trade" || !Number.isFinite(entryFloor)) return;
  // The floors of xou are one and the same, unless an entry rate parts them.
  const areAlike = Math.abs(entryFloor! - switchEntryFloor!) <= 1e-9 * entryFloor!;
  if (model === undefined ? areAlike || entryRate !== undefined : MODELS[model].hasFloors) return;
  throw new TypeError(
    'the solution has floors: pass the stopLoss that it was solved with in the options, or model "xou"',
  );
}

/** Starts flat, and trades one unit at the observed price when it reaches a level. */
export function backtest(series: ArrayLike<number>, levels: BacktestLevels, options: BacktestOptions): Backtest {
  checkSeries(series, "finite");
  checkObject("options", options, OPTIONS);
  checkTrading(options);
  const rule = tradingRule(levels, options.policy, options.stopLoss);
  checkStopIsPassed(levels, options);
  const trader = new Trader(options);
  for (let i = 0; i < series.length; i++) trader.observe(i, series[i], rule);
  return trader.result(series.length - 1, series[series.length - 1]);
}
