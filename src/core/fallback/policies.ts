// Which theorem applies to a row, and in what order its levels are found.
import type { State } from "./equation.js";
import { priceFloor, stoppedFloor, switchingFloor } from "./floors.js";
import { resolution } from "./root.js";
import { bestEntry, bottom, entryLevel, freeExit, gainOf, stoppedExit, turningLevel } from "./round-trip.js";
import { switchingValues } from "./switching-values.js";
import { switchingBand } from "./switching.js";
import type { Entry, Policy, Setting } from "./types.js";

/** For one round trip, and for repeated trading. A level that was not found is NaN. */
export function findPolicies(setting: Setting): [Policy, Policy] {
  const { problem, waiting, stop } = setting;
  const { equation, market, buy, sell } = problem;
  const neverEnter = (exit: State): [Policy, Policy] => [{ exit }, { exit }];

  const turn = turningLevel(problem);
  if (stop && stop.t + 16 * resolution(stop.t) >= turn.t) return neverEnter(stop);
  const free = freeExit(problem, turn, setting.breakEven);
  const exit = stop ? stoppedExit(problem, stop, turn, free) : free;
  const gain = gainOf(problem, exit, stop);

  // Never enter if V − h ≤ 0 everywhere. For CIR without a stop that is c_b ≥ V(0): the paper's Theorems 3.3 and 3.4.
  const best = stop || market.curvature ? bestEntry(problem, gain, stop, turn) : undefined;
  const margin = best ? gain(best).value : equation.tilt ? problem.logValueAtZero(exit) - Math.log(buy.cost) : 1;
  // Without a cost to cover, some entry pays. A stop may be too near y_s to show it; a price may have underflowed.
  const costless = (stop ? buy.cost - sell.cost : buy.cost) === 0;
  if (margin <= 0 && !costless) return neverEnter(exit);
  if (!(margin > 0 || (stop && margin <= 0))) return neverEnter(equation.at(NaN));

  const low = best?.t ?? bottom(problem);
  const level = entryLevel(problem, waiting, gain, low, turn, exit);
  let [buying, selling] = switchingBand(problem, low, turn, exit, level);
  // Rounding must not cross levels that nearly coincide.
  if (waiting === problem && buying.t < level.t) buying = level;
  if (selling.t > exit.t) selling = exit;
  if (selling.t < buying.t) selling = buying;

  let floor: State | undefined;
  let switchFloor: State | undefined;
  if (best && stop) {
    floor = stoppedFloor(problem, waiting, gain, stop, best);
    switchFloor = switchingFloor(problem, stop, best);
  } else if (best) {
    switchFloor = priceFloor({ ...setting, waiting: problem }, best, exit);
    floor = waiting === problem ? switchFloor : priceFloor(setting, best, exit);
  }
  const once: Entry = { floor, level, waiting, worth: () => [floor ? gain(floor).value : 0, gain(level).value] };
  const worth: Entry["worth"] = () => switchingValues(problem, switchFloor, buying, selling);
  return [
    { entry: once, exit },
    { entry: { floor: switchFloor, level: buying, waiting: problem, worth }, exit: selling, repeats: true },
  ];
}
