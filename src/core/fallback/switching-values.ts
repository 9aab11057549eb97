// What being flat is worth in repeated trading. K·F − Q·G touches the cost of entering at the band's entry level, and
// K_f·F − Q_f·G at the floor.
import { expBend, type State } from "./equation.js";
import type { Problem } from "./problem.js";
import { resolution, risingRoot } from "./root.js";
import { cycle } from "./switching.js";
import type { Entry, Spot } from "./types.js";
import { Wait } from "./wait.js";

/** Q·G at x, where K·F − Q·G touches the cost of entering there: (h′ − hp)/(p + q), with p = F′/F and q = −G′/G. */
function touchingValue(problem: Problem, x: State): number {
  const { rising, falling, buy, equation } = problem;
  if (x.z < equation.anchor) return (1 - buy.at(x) * equation.slopeAtZero) * Math.exp(falling.logReach(x, 1));
  const p = rising.slope(x);
  return (problem.priceSlope(x) - buy.at(x) * p) / (p + falling.slope(x));
}

/** The value when flat at the floor and at the entry: (K − K_f)·F and (Q − Q_f)·G. */
export function switchingValues(
  problem: Problem,
  floor: State | undefined,
  entry: State,
  exit: State,
): [number, number] {
  const { rising, falling, buy } = problem;
  if (floor && floor.z > problem.equation.anchor && problem.isShort(floor, entry)) {
    const { value, slope } = problem.shoot(entry, floor, buy);
    const [p, q] = [rising.slope(floor), falling.slope(floor)];
    return [(slope + q * value) / (p + q), ((slope - p * value) / (p + q)) * Math.exp(-falling.growth(floor, entry))];
  }
  // The value of a cycle, repeated for ever, is stationary in both levels, but is 0/0 as the band closes.
  const narrow = problem.isShort(entry, exit);
  const flat = narrow ? touchingValue(problem, entry) : cycle(problem, entry, exit).pull();
  if (!floor) return [0, flat];
  const lost = touchingValue(problem, floor);
  const growth = rising.growth(floor, entry);
  return [
    flat * Math.exp(-growth) - lost + problem.profit(floor, buy, entry, buy, growth),
    flat - lost * Math.exp(-falling.growth(floor, entry)),
  ];
}

/**
 * The value when holding at or below a stop far under OU's mean: K·F − (K_f·F − h). Selling there loses a vast sum
 * and buying again wins it back, so the plain h + (K − K_f)·F would cancel.
 */
export function farStopValue(
  problem: Problem,
  stop: State,
  { floor = stop, level }: Entry,
  atLevel: number,
  spot: Spot,
): number {
  const { rising, falling, buy, sell, equation } = problem;
  const cost = buy.cost - sell.cost;
  let lost: number;
  const rounding = resolution(stop.t);
  if (floor.t - stop.t > 1e3 * rounding && falling.slope(stop) * rounding < 1e-4) {
    lost = new Wait(problem, problem.selling(stop), problem.buying(floor)).pull();
  } else {
    // Rounding hides the floor. Across so thin a layer the drift is constant, and the floor is y layers up.
    const touching = touchingValue(problem, stop);
    const mismatch = (y: number): number => Math.log((expBend(y) * touching) / cost);
    lost = cost + touching * (1 + (cost && risingRoot(mismatch, [0, Infinity], Math.log1p(cost / touching), 1e-3)));
  }
  const { state, overStop } = spot;
  const blur = overStop - equation.distance(stop, state);
  const growth = rising.growth(state, stop) - blur * rising.slope(stop);
  const held = (atLevel + buy.at(level)) * Math.exp(-rising.growth(state, level));
  return held - lost * Math.exp(-growth) - sell.at(stop) * Math.expm1(-growth) + overStop;
}
