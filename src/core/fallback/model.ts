import { Branch } from "./branch.js";
import { logSum, powerGap, vanishingAnchor, vanishingGrowth } from "./staged/vanishing.js";

/** The four numbers that remain when levels are measured in units of σ²/2μ. */
export interface Problem {
  a: number;
  beta: number;
  entryCost: number;
  exitCost: number;
  /** What rounding took from exitCost. It counts when exitCost is near β, where V(0) turns on their difference. */
  exitCostResidue: number;
}

/** The pair K·F and Q·G whose difference touches z + κ_b at an entry level, seen at `z`. */
export interface Tangent {
  /** The entry level, or the anchor if the level is below it. */
  z: number;
  /** log K·F(z), the value when holding. */
  logHolding: number;
  /** Q·G(z), the value when flat. */
  flat: number;
  /** K·F(z) − Q·G(z) − z, free of cancellation. */
  premium: number;
  /** d log K / d log level. */
  elasticity: number;
  /** log G(level)/G(z). */
  growthBelow: number;
}

/** One dimensionless problem with its two solutions F and G. */
export class Model {
  readonly rising: Branch;
  readonly falling: Branch;
  /** y_b and y_s of the paper: entry levels lie below the first, exit levels above the second. */
  readonly entryBound: number;
  readonly exitBound: number;

  constructor(readonly problem: Problem) {
    const { a, beta, entryCost, exitCost } = problem;
    this.rising = new Branch(a, beta, 1);
    this.falling = new Branch(a, beta, -1);
    this.entryBound = (beta - a * entryCost) / (1 + a);
    this.exitBound = (beta + a * exitCost) / (1 + a);
  }

  /** z − κ_s. */
  proceeds(z: number): number {
    return z - this.problem.exitCost - this.problem.exitCostResidue;
  }

  /** (b − κ_s) − (d + premium), in whichever order subtracts the nearer numbers first. */
  roundTrip(d: number, premium: number, b: number): number {
    const proceeds = this.proceeds(b);
    return proceeds < b - d ? proceeds - (d + premium) : b - d - (premium + this.problem.exitCost);
  }

  /** The tangent at the entry level entryBound·eˣ. */
  tangent(x: number): Tangent {
    const { a, beta, entryCost } = this.problem;
    const level = this.entryBound * Math.exp(x);
    const z = Math.max(level, vanishingAnchor(this.entryBound));
    const p = this.rising.slope(z);
    const q = this.falling.slope(z);
    if (z === level) {
      // K·F = (1 + hq)/(p + q) and Q·G = (1 − hp)/(p + q), with h = z + κ_b, p = F′/F and q = −G′/G.
      const h = z + entryCost;
      const drift = -(1 + a) * this.entryBound * Math.expm1(x);
      return {
        z,
        logHolding: Math.log((1 + h * q) / (p + q)),
        flat: (1 - h * p) / (p + q),
        premium: entryCost,
        elasticity: drift / (1 + h * q),
        growthBelow: 0,
      };
    }
    // K − κ_b and Q are the integrals from 0 of G·g/(zW) and F·g/(zW), where the drift g is constant.
    const depth = x - Math.log(z / this.entryBound);
    const logScale = Math.log(((1 + a) * this.entryBound) / (p + q)) + Math.min(beta, 1) * depth;
    const regular = Math.exp(Math.max(0, beta - 1) * depth);
    const singular = z * q * powerGap(beta, depth);
    const logHolding = logSum(Math.log(entryCost), logScale + Math.log((regular * (1 + z * q)) / beta + singular));
    return {
      z,
      logHolding,
      flat: (Math.exp(logScale) * regular) / beta,
      premium: entryCost - z + Math.exp(logScale) * ((regular * z * q) / beta + singular),
      elasticity: Math.exp(logScale - logHolding) * (regular + singular),
      growthBelow: vanishingGrowth(beta, z * q, depth),
    };
  }
}
