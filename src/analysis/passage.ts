// Expected times and chances of reaching a level, with time in 1/mu. Everything is kept as a logarithm.
import type { Line } from "./diffusion.js";
import { isSmooth, mesh, nodeWeights } from "./panels.js";
import { ratio } from "./slopes.js";

/** Past this, no width of the range and no mu brings a time back within a double. */
const HOPELESS_LOG = 1500;
/** e^−60 of the peak adds nothing. */
const NEGLIGIBLE = Math.exp(-60);

/** 1 for passing upward, −1 for downward. */
type Direction = 1 | -1;

/** log(eˣ + eʸ). */
export const logSum = (x: number, y: number): number =>
  x === y ? x + Math.LN2 : Math.max(x, y) + Math.log1p(Math.exp(-Math.abs(x - y)));

export class Passage {
  /** The time to pass a unit of state in the direction of the drift. */
  private readonly downhill: (v: number) => number;
  /** The log of the times to pass a unit of state up and down, added, at the mean. */
  private readonly logAtMean: number;

  constructor(private readonly line: Line) {
    // The time T to reach a level solves M T″ + drift · T′ = −1, and T″/T′ is F″/F′ or G″/G′ at a = 0.
    const [up, down] = [ratio(line, 0, 1, 1), ratio(line, 0, 1, -1)];
    const { mean } = line;
    this.downhill = (v) => 1 / (line.variance(v) * (v < mean ? up(v) : down(v)) + Math.abs(mean - v));
    this.logAtMean = Math.log((1 / up(mean) + 1 / down(mean)) / line.variance(mean));
  }

  /** log |T′|. The two directions add up to a multiple of the scale density. */
  logPace(direction: Direction, v: number): number {
    const { line } = this;
    const logDownhill = Math.log(this.downhill(v));
    if (v < line.mean === direction > 0) return logDownhill;
    const logBoth = this.logAtMean + line.logScale(line.mean, v);
    return logBoth + Math.log1p(-Math.exp(logDownhill - logBoth));
  }

  /** The log of the expected time from one end of a range to the other. */
  logTime(direction: Direction, low: number, high: number): number {
    return this.logIntegral((v) => this.logPace(direction, v), low, high, HOPELESS_LOG);
  }

  /** From `start`, until the state leaves (low, high): the chance of leaving by each end, and the log of the time. */
  escape(low: number, start: number, high: number): { below: number; above: number; logTime: number } {
    const { line } = this;
    // Measured from the end where the scale density peaks, so that the terms that count are small.
    const logScale = (from: number, to: number): number => {
      const peak = line.logScale(from, to) > 0 ? to : from;
      return line.logScale(start, peak) + this.logIntegral((v) => line.logScale(peak, v), from, to);
    };
    const odds = logScale(start, high) - logScale(low, start);
    const [logBelow, logAbove] = [-logSum(0, -odds), -logSum(0, odds)];
    // The time to reach one end is the time to escape, plus the time across if the other end came first.
    const [up, down] = [this.logTime(1, start, high), this.logTime(-1, low, start)];
    const [direct, detour] =
      up < down
        ? [up, logBelow + logSum(up, this.logTime(1, low, start))]
        : [down, logAbove + logSum(down, this.logTime(-1, start, high))];
    const logTime = Number.isFinite(direct) ? direct + Math.log(-Math.expm1(detour - direct)) : direct;
    return { below: Math.exp(logBelow), above: Math.exp(logAbove), logTime };
  }

  /** log ∫ e^logDensity dv, where the integrand in t is largest at or near an end. */
  private logIntegral(logDensity: (v: number) => number, low: number, high: number, hopeless = Infinity): number {
    if (low >= high) return -Infinity;
    const { line } = this;
    const logIntegrand = (v: number): number => logDensity(v) + Math.log(line.variance(v));
    const peak = Math.max(logIntegrand(low), logIntegrand(high));
    if (peak > hopeless) return Infinity;
    const edges = [low, high].map((v) => ({ v, pace: line.pace + Math.abs(v - line.mean) }));
    const rounding = Math.max(...edges.map(({ v, pace }) => (pace * Math.abs(v)) / line.variance(v)));
    const weights = nodeWeights();
    const areas = mesh(line, edges[0], edges[1], (states, width) => {
      const values = states.map((v) => Math.exp(logIntegrand(v) - peak) + NEGLIGIBLE);
      if (!isSmooth(values, 1e-12 * rounding)) return undefined;
      return { area: width * values.reduce((total, value, j) => total + weights[j] * value, 0) };
    });
    return peak + Math.log(areas.reduce((total, { area }) => total + area, 0));
  }
}
