// Noise in the record and not in the price. It is undone at the next step, so a fit takes it for fast reversion.
import { short } from "../wording.js";
import type { Residuals } from "./residuals.js";

/** Noise that makes this share of a step's variance inflates mu by about as much. */
const HARMFUL_SHARE = 0.07;
/** Rounding does that much harm once it leaves this share of the steps at zero. */
const REPEATED_SHARE = 0.25;
const MOST_DIVISORS = 64;
const GRID_TOLERANCE = 0.02;
const HARMFUL_CORRELATION = -0.15;
/** In standard errors; chance reaches it once in 1,000. */
const CLEAR_CORRELATION = 3.1;

/** One asset of a spread, or the whole of a single series. */
export interface Leg {
  title: string;
  values: Float64Array;
  /** How far the fitted series moves with one unit of this one. */
  weight: number;
}

/** The largest tick of which every step is a multiple, or 0 if there is none above `finest`. */
function tickOf(values: Float64Array, finest: number): number {
  let smallest = Infinity;
  for (let i = 1; i < values.length; i++)
    smallest = Math.min(smallest, Math.abs(values[i] - values[i - 1]) || Infinity);
  for (let divisor = 1; divisor <= MOST_DIVISORS && smallest / divisor > finest; divisor++) {
    const tick = smallest / divisor;
    const isOnGrid = (value: number, i: number): boolean => {
      const ticks = i === 0 ? 0 : (value - values[i - 1]) / tick;
      return Math.abs(ticks - Math.round(ticks)) < GRID_TOLERANCE;
    };
    if (values.every(isOnGrid)) return tick < Infinity ? tick : 0;
  }
  return 0;
}

function repeatedShare(values: Float64Array): number {
  let repeats = 0;
  for (let i = 1; i < values.length; i++) if (values[i] === values[i - 1]) repeats++;
  return repeats / (values.length - 1);
}

const percent = (share: number): string => `${Math.round(100 * share)}%`;

/** `stepSize` is the standard deviation of a step of the fitted series. Rounding to a tick adds tick²/6 to its square. */
export function roundingWarning(legs: readonly Leg[], stepSize: number): string | undefined {
  const harmful = stepSize * Math.sqrt(6 * HARMFUL_SHARE);
  const rounded = legs.map((leg) => {
    const tick = tickOf(leg.values, harmful / Math.abs(leg.weight) / 8);
    return { ...leg, tick, share: ((tick * leg.weight) / stepSize) ** 2 / 6, repeated: repeatedShare(leg.values) };
  });
  const share = rounded.reduce((sum, leg) => sum + leg.share, 0);
  if (share > HARMFUL_SHARE) {
    const { title, tick } = rounded.sort((x, y) => y.share - x.share)[0];
    return (
      `${title} is coarsely rounded, to steps of ${short(tick)}: rounding makes ` +
      `${share > 0.5 ? "most" : `about ${percent(share)}`} of a step's variance, which inflates mu and sigma; ` +
      "use more digits, or observations further apart"
    );
  }
  const stale = rounded.find(({ repeated }) => repeated > REPEATED_SHARE);
  return (
    stale &&
    `${stale.title} is unchanged in ${percent(stale.repeated)} of its steps, as rounded or stale prices are, ` +
      "which distorts mu and sigma; use more digits, drop filled rows, or use observations further apart"
  );
}

/** The model's residuals are independent. Noise in the record makes each undo part of the one before. */
export function bounceWarning({ deviations, limit }: Residuals): string | undefined {
  let products = 0;
  let squares = 0;
  let productSquares = 0;
  for (let i = 1; i < deviations.length; i++) {
    if (Math.abs(deviations[i]) > limit || Math.abs(deviations[i - 1]) > limit) continue;
    products += deviations[i] * deviations[i - 1];
    squares += deviations[i] ** 2;
    productSquares += (deviations[i] * deviations[i - 1]) ** 2;
  }
  const correlation = products / squares;
  if (!(correlation < HARMFUL_CORRELATION && products < -CLEAR_CORRELATION * Math.sqrt(productSquares))) {
    return undefined;
  }
  return (
    `each step tends to undo the last (the residuals' correlation is ${correlation.toFixed(2)}), as with rounding, ` +
    "bid-ask bounce or prices taken at different times, which inflates mu and sigma; use observations further apart"
  );
}
