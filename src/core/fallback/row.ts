// One row from its inputs to its results: which theorem applies, and in what order the levels are found.
import type { State } from "./equation.js";
import type { Market } from "./markets.js";
import { Problem } from "./problem.js";
import { resolution } from "./root.js";
import * as once from "./round-trip.js";
import { switchingBand, switchingFloor, switchingValues } from "./switching.js";
import { holdingValue, waitingValue, type Entry } from "./values.js";

export interface Terms {
  mu: number;
  rate: number;
  entryRate?: number;
  entryCost: number;
  exitCost: number;
  /** −Infinity is none. */
  stopLoss?: number;
  spot?: number;
}

/** The answer to one of the two problems, in the caller's units. NaN is none. */
export interface Policy {
  floor: number;
  entry: number;
  exit: number;
  flat: number;
  holding: number;
}

interface Levels {
  floor?: State;
  entry?: State;
  exit: State;
}

/** The policies for one round trip and for repeated trading, and whether they ever enter. */
export function solvePolicies(market: Market, terms: Terms): { enters: boolean; single: Policy; repeated: Policy } {
  const { mu, rate, entryRate = rate, entryCost, exitCost, stopLoss = -Infinity, spot } = terms;
  const problem = new Problem(market, rate / mu, terms);
  const waiting = entryRate === rate ? problem : new Problem(market, entryRate / mu, terms);
  const stop = stopLoss > -Infinity ? market.locate(stopLoss) : undefined;
  const floored = stop !== undefined || market.curvature > 0;

  /** A level in the caller's units. One that rounding cannot tell from the stop is the stop. */
  const level = ({ t }: State): number =>
    stop && t <= stop.t + 8 * resolution(t) ? stopLoss : Math.max(market.level(t), stopLoss);

  function report({ floor, entry, exit }: Levels, flatAt?: () => Entry, repeated = false): Policy {
    const policy = {
      floor: floor ? level(floor) : entry && floored ? 0 : NaN,
      entry: entry ? level(entry) : NaN,
      exit: stop || repeated ? level(exit) : Math.max(level(exit), exitCost),
      flat: NaN,
      holding: NaN,
    };
    if (spot === undefined) return policy;
    const state = market.locate(spot);
    const buying = flatAt?.();
    const waited = (x: State): number => (buying ? Math.max(0, waitingValue(buying, x)) : 0);
    const after = (x: State): number => (repeated ? waited(x) : 0);
    const place = { state, overStop: market.amount(spot - stopLoss) };
    policy.holding =
      spot <= stopLoss || state.t >= exit.t
        ? spot - exitCost + market.money(after(state))
        : market.money(holdingValue(problem, stop, exit, place, after));
    const buysNow = entry && state.t <= entry.t && !(floor && state.t < floor.t) && spot > stopLoss;
    policy.flat = buysNow ? Math.max(0, policy.holding - spot - entryCost) : market.money(waited(state));
    return policy;
  }

  function neverEnter(exit: State): ReturnType<typeof solvePolicies> {
    const policy = report({ exit });
    return { enters: false, single: policy, repeated: policy };
  }

  const turn = once.turningLevel(problem);
  if (stop && stop.t >= turn.t) return neverEnter(stop);
  const free = once.freeExit(problem, turn, market.locate(exitCost));
  const exit = stop ? once.stoppedExit(problem, stop, turn, free) : free;
  const gain = once.gainOf(problem, exit, stop);

  // Never enter if V − h ≤ 0 everywhere. For CIR without a stop that is c_b ≥ V(0), the paper's Theorems 3.3 and 3.4.
  const best = floored ? once.bestEntry(problem, gain, stop, turn) : undefined;
  const margin = best
    ? gain(best).value
    : problem.equation.tilt
      ? problem.logValueAtZero(exit) - Math.log(problem.buy.cost)
      : 1;
  if (Number.isNaN(margin)) return neverEnter(problem.equation.at(NaN));
  if (margin <= 0 && entryCost + (stop ? exitCost : 0) > 0) return neverEnter(exit);

  const low = best?.t ?? once.bottom(problem);
  const entry = once.entryLevel(problem, waiting, gain, low, turn, exit);
  const band = switchingBand(problem, low, turn, exit, entry);
  // Rounding must not cross levels that nearly coincide.
  const switchEntry = waiting === problem && band[0].t < entry.t ? entry : band[0];
  const switchExit = band[1].t < switchEntry.t ? switchEntry : band[1].t > exit.t ? exit : band[1];
  let floor: State | undefined;
  let switchFloor: State | undefined;
  if (best && stop) {
    floor = once.stoppedFloor(problem, waiting, gain, stop, best);
    switchFloor = switchingFloor(problem, stop, best);
  } else if (best) {
    switchFloor = once.priceFloor(problem, problem, best, exit);
    floor = waiting === problem ? switchFloor : once.priceFloor(problem, waiting, best, exit);
  }

  const single = report({ floor, entry, exit }, () => {
    return { waiting, floor, level: entry, atFloor: floor ? gain(floor).value : 0, atLevel: gain(entry).value };
  });
  const flatAtBand = (): Entry => {
    const [atFloor, atLevel] = switchingValues(problem, switchFloor, switchEntry, switchExit);
    return { waiting: problem, floor: switchFloor, level: switchEntry, atFloor, atLevel };
  };
  const repeated = report({ floor: switchFloor, entry: switchEntry, exit: switchExit }, flatAtBand, true);
  return { enters: true, single, repeated };
}
