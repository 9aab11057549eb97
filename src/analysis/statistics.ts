import { Branch } from "../core/fallback/branch.js";
import { logTricomiU } from "../core/special.js";
import type { Parameters } from "../core/types.js";
import type { Policy } from "./types.js";
import { isSmooth, Mesh } from "./panels.js";
import { dimensionlessProblem, VANISHED } from "./problem.js";
import { panelTolerance } from "./stretch.js";

/** Expected times, in the unit of mu. One too long for a double is Infinity. */
export interface PolicyStatistics {
  /** From the entry level up to the exit level. */
  holdingTime: number;
  /** From the exit level down to the entry level. */
  waitingTime: number;
  /** 1 / (holdingTime + waitingTime): the long-run rate if the levels are used again and again. */
  roundTripsPerYear: number;
}

/** Null under never-enter. */
export type TradeStatistics = Record<Policy, PolicyStatistics | null>;

/** Past this, no width of the range and no mu brings the integral back within a double. */
const HOPELESS_LOG = 1500;
/** e^−60 of the peak adds nothing. */
const NEGLIGIBLE_LOG = -60;

/** (1/mu) ∫ e^logDensity dz. The integrand in u = log z is largest at or near an end. */
function passageTime(logDensity: (z: number) => number, beta: number, low: number, high: number, mu: number): number {
  if (low >= high) return 0;
  const logIntegrand = (z: number): number => logDensity(z) + Math.log(z);
  const peak = Math.max(logIntegrand(low), logIntegrand(high));
  if (peak > HOPELESS_LOG) return Infinity;
  const rate = (z: number): number => 1 + Math.abs(z - beta) + Math.sqrt(beta);
  const mesh = new Mesh({
    low,
    high,
    rates: [rate(low), rate(high)],
    evaluate: (z) => Math.exp(logIntegrand(z) - peak) + Math.exp(NEGLIGIBLE_LOG),
    isResolved: (values) => isSmooth(values, 100 * panelTolerance(beta)),
  });
  return Math.exp(peak + Math.log(mesh.integral((value) => value)) - Math.log(mu));
}

/** How long each policy holds and waits on average, and how often it trades. */
export function tradeStatistics(parameters: Parameters): TradeStatistics {
  const { beta, levels } = dimensionlessProblem(parameters, "trade statistics");
  if (levels.regime === "never-enter") return { single: null, switching: null };
  // The expected time T to reach a level solves zT″ + (β − z)T′ = −1/mu; these are |T′| mu, going up and going down.
  const [M, U] = [new Branch(1, beta + 1, 1), new Branch(1, beta + 1, -1)];
  const logUAtExit = logTricomiU(1, beta + 1, levels.exit);
  const rising = (z: number): number => M.growth(0, z) - Math.log(beta);
  const falling = (z: number): number => logUAtExit + U.growth(z, levels.exit);
  const between = (entry: number, exit: number): PolicyStatistics => {
    const [holdingTime, waitingTime] = [rising, falling].map((logDensity) =>
      passageTime(logDensity, beta, Math.max(entry, VANISHED), exit, parameters.mu),
    );
    return { holdingTime, waitingTime, roundTripsPerYear: 1 / (holdingTime + waitingTime) };
  };
  return { single: between(levels.entry, levels.exit), switching: between(levels.switchEntry, levels.switchExit) };
}
