// Repeated trading at r = 0. With S the scale function, a cycle from d to b and back takes (S(b) − S(d))·M on average,
// where M is the mass of the speed measure. The profit for a unit of time is greatest where h′/S′ is the same at d
// and b, and equals the profit of a cycle over S(b) − S(d).
//
// For every model h′/S′ ∝ e^−separation(δ), where δ = t − curvature. Everything here is in δ.
import { Equation, type State } from "./equation.js";
import { gaussRule, runningIntegral } from "./gauss.js";
import { priceSlope, type Market } from "./markets.js";
import { risingRoot } from "./root.js";

/** Past this separation a cycle takes nearly too long for a double. */
const LONGEST_CYCLE = 650;
/** A tail ends where the density has fallen by this many e-folds. */
const TAIL = 40;
const MAX_PANELS = 5000;
const ORDER = 10;

/** In the caller's money, with time in units of 1/μ. */
export interface Cycle {
  entry: number;
  exit: number;
  profitRate: number;
  cycleTime: number;
  profitVariance: number;
}

export function solveCycle(market: Market, roundTripCost: number): Cycle {
  const equation = new Equation(0, market.beta);
  const { beta, tilt } = equation;
  const peak = market.curvature;
  const { nodes, weights } = gaussRule(ORDER);
  const stateAt = (delta: number): State => equation.at(peak + delta);
  const slopeAt = (delta: number): number => {
    const state = stateAt(delta);
    return state.z * priceSlope(market, state);
  };

  /** A panel over which the density changes by about e³ at most. CIR's rate of change itself grows like z. */
  function panelWidth(delta: number): number {
    const { z, gap } = stateAt(delta);
    return Math.min(tilt && z > 0.01 ? 0.6 : 1.25, 3 / (Math.abs(gap) + 2 * Math.sqrt(z) + peak));
  }

  function eachPanel(from: number, to: number, visit: (start: number, width: number) => void): void {
    for (let i = 0; i < MAX_PANELS && from !== to; i++) {
      const width = panelWidth(from);
      const end = Math.abs(to - from) > width ? from + Math.sign(to - from) * width : to;
      visit(from, end - from);
      from = end;
    }
  }

  /** The δ below the peak that is as far down as `exit` above it. */
  function mirror(exit: number): number {
    if (!tilt || exit < 1e-17) return -exit;
    const height = equation.separation(exit);
    const mismatch = (y: number): number => Math.log(equation.separation(-exit * Math.exp(y)) / height);
    return -exit * Math.exp(risingRoot(mismatch, [0, Infinity], exit / 1.5, 1, exit / 100));
  }

  /** The cost for which a band is the best: ∫ h′·(1 − e^(separation − its value at the ends)), which does not cancel. */
  function costOf(exit: number): number {
    const height = equation.separation(exit);
    let total = 0;
    let lost = 0;
    eachPanel(Math.max(mirror(exit), -1.5 * TAIL), exit, (start, width) => {
      let mean = 0;
      for (let i = 0; i < ORDER; i++) {
        const delta = start + width * nodes[i];
        mean -= weights[i] * slopeAt(delta) * Math.expm1(equation.separation(delta) - height);
      }
      // Kahan's sum: the cycle's time magnifies an error in the cost by twice the height.
      const added = width * mean - lost;
      const sum = total + added;
      lost = sum - total - added;
      total = sum;
    });
    return total;
  }

  const cost = market.amount(roundTripCost);
  const narrow = Math.cbrt((1.5 * cost) / slopeAt(0) / stateAt(0).z);
  const widest = tilt ? Math.log1p(LONGEST_CYCLE / beta + Math.sqrt((2.1 * LONGEST_CYCLE) / beta)) : 37;
  const guess = Math.min(tilt ? Math.log1p(narrow) : narrow, widest);
  const mismatch = (y: number): number => Math.log(costOf(guess * Math.exp(y)) / cost);
  // A band is wider than its cost, which settles most hopeless rows without a search.
  const hopeless = roundTripCost > market.level(peak + widest) - market.level(peak + mirror(widest));
  let exit = hopeless
    ? NaN
    : cost && guess * Math.exp(risingRoot(mismatch, [-Infinity, Math.log(widest / guess)], 0, 1, 0.02));
  if (!(equation.separation(exit) < LONGEST_CYCLE)) exit = NaN;
  const entry = mirror(exit);

  // For β < ½ the process crosses the stretch near 0 in no time.
  const low = beta < 0.5 ? Math.max(entry, -2.5 * TAIL) : entry;
  const depth = (delta: number): number => equation.separation(peak + delta);
  const logScale = (delta: number): number => tilt * delta + depth(delta);
  const top = Math.max(logScale(low), logScale(exit));

  /**
   * From one tail, across the band from `near` to `far`. With π the density and S′ over e^top, the variance of the time
   * to cross is 2∫S′·I, where I = ∫S′·Φ² and Φ = ∫π from the tail. Running integrals on Gauss nodes have full order.
   */
  function cross(
    near: number,
    far: number,
    outward: number,
  ): Record<"tailMass" | "mass" | "scale" | "meanInner", number> {
    let start = near;
    for (let i = 0; i < MAX_PANELS && depth(start) < depth(near) + TAIL && start > Math.min(near, 0) - TAIL; i++) {
      start += outward * panelWidth(start);
    }
    const sums = { mass: Math.exp(-depth(start)) / Math.abs(stateAt(start).gap), inner: 0, scale: 0, outer: 0 };
    const advance = (inBand: boolean) => (from: number, signed: number) => {
      const width = Math.abs(signed);
      const depths = nodes.map((node) => depth(from + signed * node));
      const scales = nodes.map((node, i) => width * Math.exp(tilt * (from + signed * node) + depths[i] - top));
      const masses = runningIntegral(
        sums.mass,
        depths.map((value) => width * Math.exp(-value)),
      );
      const inners = runningIntegral(
        sums.inner,
        scales.map((scale, i) => scale * masses[i] * masses[i]),
      );
      sums.mass = masses[ORDER];
      sums.inner = inners[ORDER];
      for (let i = 0; inBand && i < ORDER; i++) {
        sums.scale += weights[i] * scales[i];
        sums.outer += weights[i] * scales[i] * inners[i];
      }
    };
    eachPanel(start, near, advance(false));
    const tailMass = sums.mass;
    eachPanel(near, far, advance(true));
    return {
      tailMass,
      mass: sums.mass,
      scale: sums.scale,
      meanInner: near === far ? sums.inner : sums.outer / sums.scale,
    };
  }

  if (Number.isNaN(exit)) return { entry, exit, profitRate: NaN, cycleTime: NaN, profitVariance: NaN };
  const up = cross(low, exit, -1);
  const down = cross(exit, low, 1);
  const mass = up.mass + down.tailMass;
  const unit = stateAt(0).z * Math.exp(top);
  const rate = (priceSlope(market, stateAt(exit)) * Math.exp(-depth(exit))) / mass;
  // Renewal theory: the variance of the profit for a unit of time is rate² · Var(cycle) / E(cycle).
  const variance = rate * unit * rate * ((2 * (up.meanInner + down.meanInner)) / mass);
  return {
    entry: market.level(peak + entry),
    exit: market.level(peak + exit),
    profitRate: market.money(rate),
    cycleTime: mass * up.scale * unit,
    profitVariance: market.money(market.money(variance)),
  };
}
