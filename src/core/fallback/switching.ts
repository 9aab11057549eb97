// The band of repeated trading.
import type { State } from "./equation.js";
import { priceSlope } from "./markets.js";
import type { Problem } from "./problem.js";
import { resolution } from "./root.js";
import { search } from "./round-trip.js";
import { Wait } from "./wait.js";

const MAX_ROUNDS = 100;

export const cycle = (problem: Problem, entry: State, exit: State): Wait =>
  new Wait(problem, problem.buying(entry), problem.selling(exit));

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
      const mismatch = (x: State): number => cycle(problem, entry, x).kink("high");
      exit = search(problem, mismatch, [turn.t, high.t], t, scale, step);
    } else {
      const mismatch = (x: State): number => {
        const wait = cycle(problem, x, exit);
        if (x.z >= equation.anchor) return -Math.asinh(wait.kink("low"));
        return problem.vanishingMismatch(x, exit, problem.falling.logReach(x, 1) + Math.log(wait.span()));
      };
      entry = search(problem, mismatch, [low, turn.t], t, scale, step);
    }
    const change = Math.abs((selling ? exit : entry).t - t);
    if (round > 0 && !(change > 1e-8 * scale + 4 * resolution(t))) return [entry, exit];
    if (round > 0) step = Math.max(change * Math.min(1, change / scale), 1e-7 * scale);
  }
  return [equation.at(NaN), exit];
}
