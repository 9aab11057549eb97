// What a maximum is worth: nothing, something if the caller insists, or something with a warning.
import { evidenceOfReversion } from "./doubts/random-walk.js";
import type { Estimate } from "./estimate/estimate.js";
import type { Sample } from "./sample.js";
import { short } from "./wording.js";

/** Why there is no fit. */
export interface Obstacle {
  why: string;
  /** Whether `force` gets past it. */
  forcible?: boolean;
  /** What to change in the data. */
  advice: string;
}

/** The least mu, in standard errors, that is fitted without `force`. */
export const LEAST_STRENGTH = 1;

export const strengthOf = ({ phi, phiError }: Estimate): number => (1 - phi) / phiError;

/** `title` names the series, and `otherData` says what might revert instead. */
export function obstacleTo(estimate: Estimate, title: string, otherData: string): Obstacle | undefined {
  const { phi, phiError, failure } = estimate;
  const forcible = phi > 0 && phi < 1 && !failure;
  const noReversion = `${title} shows no detectable mean reversion`;
  if (strengthOf(estimate) < LEAST_STRENGTH) {
    const why =
      phi >= 1
        ? "it trends or wanders, so the likelihood has no maximum with mu > 0"
        : "the estimate of mu is smaller than its standard error";
    return { why: `${noReversion}: ${why}`, forcible, advice: otherData };
  }
  if (phi < phiError) {
    const why = "the speed of reversion is not detectable: an observation says nothing about the next";
    return { why, forcible, advice: "sample more often" };
  }
  if (!failure) return undefined;
  const why =
    failure === "decays"
      ? `${noReversion} to a positive level: it decays towards zero`
      : `the likelihood has no clear maximum: ${title} does not behave like a CIR process`;
  return { why, advice: otherData };
}

/** The doubts about a maximum that says little about mu. */
export function speedWarnings(estimate: Estimate, sample: Sample, isSpread: boolean): string[] {
  const own = strengthOf(estimate);
  const { strength, bound } = evidenceOfReversion(sample, own, isSpread);
  const warnings: string[] = [];
  if (!(strength >= bound)) {
    const measure =
      own < bound ? `${short(own)}` : `${short(own)}, or if steps are sized otherwise ${short(strength)},`;
    warnings.push(
      `the evidence of reversion is weak: mu is ${measure} standard errors from zero, and ` +
        `${isSpread ? "a pair of unrelated random walks" : "a random walk"} often reaches ${short(bound)}`,
    );
  }
  if (estimate.phi < 2 * estimate.phiError) {
    warnings.push("the series reverts almost fully within one step, so mu may be far larger");
  }
  return warnings;
}
