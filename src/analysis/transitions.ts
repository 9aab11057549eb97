// One step of each model, drawn from its exact law.
import type { ModelName } from "../core/models.js";
import type { Random } from "./random.js";
import type { Model } from "./types.js";

/** Returns a function that gives the next level of a path from `start` each time it is called. */
type Walk = (model: Model, dt: number, start: number, random: Random) => () => number;

/**
 * Gamma(β + N) with N ~ Poisson(u), which is half a noncentral chi-square. N counts the arrivals of a unit Poisson
 * process before u. If the first comes at E < u, Gamma(N) is half a chi-square with two degrees of freedom and
 * noncentrality 2(u − E). So N is never drawn, and one formula serves every β > 0.
 */
function poissonGamma(random: Random, beta: number, u: number): number {
  const central = random.gamma(beta);
  const left = u + Math.log(random.uniform());
  if (left <= 0) return central;
  const along = random.normal() + Math.sqrt(2 * left);
  const across = random.normal();
  return central + (along * along + across * across) / 2;
}

const cir: Walk = ({ mu, theta, sigma }, dt, start, random) => {
  const unit = (sigma * sigma) / (2 * mu);
  const beta = theta / unit;
  const scale = -Math.expm1(-mu * dt) * unit;
  const carry = Math.exp(-mu * dt) / scale;
  let level = start;
  return () => (level = scale * poissonGamma(random, beta, carry * level));
};

/** The gap to theta shrinks by e^(−mu dt), and gains a normal of variance sigma² (1 − e^(−2 mu dt)) / 2mu. */
const ou: Walk = ({ mu, theta, sigma }, dt, start, random) => {
  const carry = Math.exp(-mu * dt);
  const spread = sigma * Math.sqrt(-Math.expm1(-2 * mu * dt) / (2 * mu));
  let gap = start - theta;
  return () => theta + (gap = carry * gap + spread * random.normal());
};

const xou: Walk = (model, dt, start, random) => {
  const next = ou(model, dt, Math.log(start), random);
  // A price that underflows to 0 is out of range, like one that overflows.
  return () => Math.exp(next()) || NaN;
};

export const WALKS: Record<ModelName, Walk> = { cir, ou, xou };
