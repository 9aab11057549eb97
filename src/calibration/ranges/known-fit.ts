// The arguments of the two functions that give ranges.
import { checkDt, checkFields, checkNumber, checkObject, MODEL_FIELDS, TERM_FIELDS } from "../../analysis/check.js";
import type { Model, Terms } from "../../analysis/types.js";
import type { InputField } from "../../core/fields.js";
import type { ModelName } from "../../core/models.js";
import type { Parameters } from "../../core/types.js";
import { checkModel } from "../../core/validate.js";
import type { Fit } from "../types.js";

/** What the ranges read of a fit. One that was stored without `model` is CIR. */
export type StoredFit = Pick<Fit, keyof Model | "standardErrors" | "correlations"> & Partial<Fit>;

export type RangeTerms = Terms & Pick<Parameters, "entryRate" | "stopLoss">;

export interface KnownFit extends Pick<Fit, keyof Model | "model" | "standardErrors" | "correlations" | "dt"> {
  steps: number;
}

const MANY_STEPS = 1e6;

/**
 * For a fit stored without dt. Given mu, theta has variance s²(1 + φ)/(n(1 − φ)) after n steps, which gives φ away.
 * s² is σ²/2μ, for CIR times the level at which the error of the drift does not depend on that of mu.
 */
function impliedDt({ model, mu, theta, sigma, standardErrors, correlations, steps }: Omit<KnownFit, "dt">): number {
  const level = model === "cir" ? theta + (mu / standardErrors.mu) * standardErrors.theta * correlations.muTheta : 1;
  const ratio = (steps * (standardErrors.theta / sigma) ** 2 * (1 - correlations.muTheta ** 2) * 2 * mu) / level;
  return (ratio > 0 && ratio < Infinity ? 2 * Math.atanh(1 / Math.max(ratio, 1.1)) : 1 / steps) / mu;
}

/** A pair's `gap` moves every level as an error of theta would, and is independent of the other errors. */
function withHedgeError(known: KnownFit, gap: unknown): KnownFit {
  checkError("gap", gap);
  if (gap === 0) return known;
  const { model, standardErrors, correlations } = known;
  const theta = Math.hypot(standardErrors.theta, model === "xou" ? gap / Math.exp(known.theta) : gap);
  const [muTheta, thetaSigma] = [correlations.muTheta, correlations.thetaSigma].map(
    (correlation) => (correlation * standardErrors.theta) / theta,
  );
  return {
    ...known,
    standardErrors: { ...standardErrors, theta },
    correlations: { ...correlations, muTheta, thetaSigma },
  };
}

function checkError(name: string, error: unknown): asserts error is number {
  checkNumber(`standardErrors.${name}`, error, "finite and >= 0", (x) => x >= 0 && x < Infinity);
}

export function knownFit(fitted: StoredFit): KnownFit {
  checkObject("fit", fitted);
  const model = checkModel(fitted.model);
  checkFields(fitted, MODEL_FIELDS, model);
  const { mu, theta, sigma, standardErrors, correlations, observations = MANY_STEPS, dt } = fitted;
  checkObject("standardErrors", standardErrors);
  checkObject("correlations", correlations);
  for (const name of MODEL_FIELDS) checkError(name, standardErrors[name]);
  checkNumber("observations", observations, "finite and > 3", (x) => x > 3 && x < Infinity);
  if (dt !== undefined) checkDt(dt);
  const known = { model, mu, theta, sigma, standardErrors, correlations, steps: observations - 1 };
  return withHedgeError({ ...known, dt: dt ?? impliedDt(known) }, "gap" in standardErrors ? standardErrors.gap : 0);
}

/** `more` are required besides the rate and the costs. */
export function checkTerms(terms: RangeTerms, model: ModelName, more: readonly InputField[] = []): void {
  const optional = ["entryRate", "stopLoss"] as const;
  checkObject("terms", terms, [...TERM_FIELDS, ...more, ...optional]);
  checkFields(terms, [...TERM_FIELDS, ...more, ...optional.filter((name) => terms[name] !== undefined)], model);
}
