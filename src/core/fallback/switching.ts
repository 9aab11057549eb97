// The levels of repeated trading, and what being flat is worth at them.
import type { State } from "./equation.js";
import { priceSlope } from "./markets.js";
import type { Problem } from "./problem.js";
import { resolution } from "./root.js";
import { aboveStop, search } from "./round-trip.js";
import { Wait } from "./wait.js";

const MAX_ROUNDS = 100;

/**
 * The band between whose ends waiting meets both rewards smoothly, inside (low, y_s) and (y_s, high).
 *
 * Each end in turn is made the best for the other. That is policy iteration: it only improves the value, and since
 * the value is stationary at the answer, it converges quadratically.
 */
export function switchingBand(problem: Problem, low: number, turn: State, high: State, guess: State): [State, State] {
  const { equation, market, buy, sell } = problem;
  const { curvature } = market;
  // A narrow band has the half-width w with w³ = 3·cost·z / 2|g′|, where g is the drift of the discounted reward.
  const cost = (buy.cost - sell.cost) / priceSlope(market, turn);
  const narrow = Math.cbrt((1.5 * cost * turn.z) / (1 + equation.a - curvature * (curvature + turn.gap))) / turn.z;
  const layer = equation.layer(turn);
  if (narrow < 1e-8 * layer) return [equation.at(turn.t - narrow), equation.at(turn.t + narrow)];

  const width = Math.max(narrow, cost / turn.z / 2);
  let entry = turn.t - width < guess.t && guess.t < turn.t ? guess : equation.at(Math.max(turn.t - width, low));
  let exit = equation.at(Math.min(turn.t + width, high.t));
  const scale = Math.min(layer, narrow);
  let step = scale * Math.min(1, narrow / layer) * 0.25;
  for (let round = 0; round < MAX_ROUNDS; round++) {
    const selling = round % 2 === 0;
    const { t } = selling ? exit : entry;
    if (selling) {
      const mismatch = (x: State): number => new Wait(problem, entry, buy, x, sell).slopeAtHigh() / x.z;
      exit = search(problem, mismatch, [turn.t, high.t], t, scale, step);
    } else {
      const mismatch = (x: State): number => Math.asinh(new Wait(problem, x, buy, exit, sell).mismatchAtLow());
      entry = search(problem, mismatch, [low, turn.t], t, scale, step);
    }
    const change = Math.abs((selling ? exit : entry).t - t);
    if (round > 0 && !(change > 1e-8 * scale + 4 * resolution(t))) return [entry, exit];
    if (round > 0) step = Math.max(change * Math.min(1, change / scale), 1e-7 * scale);
  }
  return [equation.at(NaN), exit];
}

/** The level at which waiting between it and the stop meets the cost of entering smoothly. */
export function switchingFloor(problem: Problem, stop: State, best: State): State {
  const { buy, sell, equation } = problem;
  const cost = buy.cost - sell.cost;
  // Near the stop the premium is a parabola whose curvature is the drift over z.
  const parabola = Math.sqrt((2 * cost) / (stop.z * Math.abs(stop.gap - equation.a * sell.at(stop))));
  const scale = Math.min(parabola, equation.layer(stop), (best.t - stop.t) / 2);
  if (!(cost > 0 && scale > 0)) return stop;
  if (parabola < 1e-8 * Math.min(equation.layer(stop), best.t - stop.t)) return equation.at(stop.t + parabola);
  const mismatch = (x: State): number => -Math.asinh(new Wait(problem, stop, sell, x, buy).slopeAtHigh() / (x.z || 1));
  return search(problem, mismatch, [aboveStop(stop), best.t], stop.t + scale, scale, scale / 4);
}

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
  const { rising, falling, buy, sell } = problem;
  if (floor && problem.isShort(floor, entry)) {
    const { value, slope } = problem.shoot(entry, floor, buy);
    const [p, q] = [rising.slope(floor), falling.slope(floor)];
    return [(slope + q * value) / (p + q), ((slope - p * value) / (p + q)) * Math.exp(-falling.growth(floor, entry))];
  }
  // The value of a cycle, repeated for ever, is stationary in both levels, but is 0/0 as the band closes.
  const narrow = problem.isShort(entry, exit);
  const flat = narrow ? touchingValue(problem, entry) : new Wait(problem, entry, buy, exit, sell).pull();
  if (!floor) return [0, flat];
  const lost = touchingValue(problem, floor);
  const growth = rising.growth(floor, entry);
  return [
    flat * Math.exp(-growth) - lost + problem.profit(floor, buy, entry, buy, growth),
    flat - lost * Math.exp(-falling.growth(floor, entry)),
  ];
}
