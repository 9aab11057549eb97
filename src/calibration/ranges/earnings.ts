// What given levels earn under a process for which they need not be optimal. Everything follows from the discount
// until a level is reached: F(y)/F(b) upward and G(y)/G(d) downward.
import { POLICY_LEVELS, type Model, type Policy } from "../../analysis/types.js";
import { Equation } from "../../core/fallback/equation.js";
import { MARKETS } from "../../core/fallback/markets.js";
import { Solution as Branch } from "../../core/fallback/solution.js";
import type { ModelName } from "../../core/models.js";
import type { Solution, Values } from "../../core/types.js";
import type { RangeTerms } from "./known-fit.js";

/** With no costs the band has no width, and its value is a limit. This share of the way to the exit stands in. */
const NARROWEST_BAND = 1e-4;
/** Likewise the floor then lies on the stop. The value's error is of first order in this share, so it is smaller. */
const NARROWEST_GAP = 1e-7;

/** Minus the log of the discount for rising from `low` to `high`, and for falling back. */
type Passage = Record<"rise" | "fall", (low: number, high: number) => number>;

function passage(model: ModelName, process: Model, rate: number): Passage {
  const { beta, locate } = MARKETS[model](process);
  const equation = new Equation(rate / process.mu, beta);
  const growth =
    (branch: Branch) =>
    (low: number, high: number): number =>
      low < high ? branch.growth(locate(low), locate(high)) : 0;
  return { rise: growth(new Branch(equation, 1)), fall: growth(new Branch(equation, -1)) };
}

/** The discounts for leaving a position held at `level` by the exit, and by the stop. */
function waysOut({ rise, fall }: Passage, level: number, exit: number, stop?: number): [number, number] {
  if (level >= exit) return [1, 0];
  if (stop === undefined) return [Math.exp(-rise(level, exit)), 0];
  if (level <= stop) return [0, 1];
  const [riseBelow, fallBelow] = [rise(stop, level), fall(stop, level)];
  const [riseAbove, fallAbove] = [rise(level, exit), fall(level, exit)];
  const [below, above] = [riseBelow + fallBelow, riseAbove + fallAbove];
  const whole = Math.expm1(-below - above);
  return [(Math.exp(-riseAbove) * Math.expm1(-below)) / whole, (Math.exp(-fallBelow) * Math.expm1(-above)) / whole];
}

function policyValues(
  policy: Policy,
  levels: Solution,
  { entryCost, exitCost, stopLoss, spot }: RangeTerms & { spot: number },
  holding: Passage,
  waiting: Passage,
): { flat: number; held: number } {
  const names = POLICY_LEVELS[policy];
  const exit = levels[names.exit];
  const given = levels[names.entry];
  const entry = given === exit ? exit - NARROWEST_BAND * Math.min(levels.exit - exit, exit - levels.entry!) : given;
  const givenFloor = levels[names.floor] ?? -Infinity;
  const onStop = stopLoss !== undefined && entry !== null && givenFloor <= stopLoss;
  const floor = onStop ? stopLoss + NARROWEST_GAP * (entry - stopLoss) : givenFloor;
  /** Where a wait from `level` ends, and its discount. */
  const wait = (level: number): [number, number] => {
    if (entry === null) return [level, 0];
    return level > entry
      ? [entry, Math.exp(-waiting.fall(entry, level))]
      : [Math.max(level, floor), Math.exp(-waiting.rise(level, floor))];
  };

  // The values of being flat just after an exit, x, and just after a stop, y. With one round trip both are 0.
  let [x, y] = [0, 0];
  const sale = [exit - exitCost, (stopLoss ?? 0) - exitCost];
  /** The value when flat at `level` is [0] + [1] x + [2] y. */
  const flatTerms = (level: number): number[] => {
    const [paid, discount] = wait(level);
    const [up, down] = waysOut(holding, paid, exit, stopLoss);
    return [up * sale[0] + down * sale[1] - paid - entryCost, up, down].map((term) => discount * term);
  };
  const flatAt = (level: number): number => flatTerms(level).reduce((sum, term, i) => sum + term * [1, x, y][i], 0);
  if (policy === "switching") {
    const [p, q] = [flatTerms(exit), stopLoss === undefined ? [0, 0, 0] : flatTerms(stopLoss)];
    const determinant = (1 - p[1]) * (1 - q[2]) - p[2] * q[1];
    [x, y] = [(p[0] * (1 - q[2]) + p[2] * q[0]) / determinant, (q[0] * (1 - p[1]) + q[1] * p[0]) / determinant];
  }
  const flat = flatAt(spot);
  if (spot >= exit || spot <= (stopLoss ?? -Infinity)) {
    return { flat, held: spot - exitCost + (policy === "switching" ? flat : 0) };
  }
  const [up, down] = waysOut(holding, spot, exit, stopLoss);
  return { flat, held: up * (sale[0] + x) + down * (sale[1] + y) };
}

/** The four values at the spot of trading `levels` when the truth is `process`. */
export function earnings(
  model: ModelName,
  process: Model,
  levels: Solution,
  terms: RangeTerms & { spot: number },
): Values {
  const holding = passage(model, process, terms.rate);
  const waiting = terms.entryRate === undefined ? holding : passage(model, process, terms.entryRate);
  const single = policyValues("single", levels, terms, holding, waiting);
  const switching = policyValues("switching", levels, terms, holding, holding);
  return {
    entryValue: single.flat,
    exitValue: single.held,
    switchEntryValue: switching.flat,
    switchExitValue: switching.held,
  };
}
