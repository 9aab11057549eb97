// Every model on one series or pair. They have equally many parameters, so the likelihood ranks them.
import { attemptFit, attemptPair, isRefusal } from "../../calibration/attempt.js";
import type { Fit } from "../../calibration/types.js";
import { MODEL_NAMES, MODELS, type ModelName } from "../../core/models.js";
import { inFileWords } from "../../files/fitted/index.js";
import { alignColumns, shortNumber } from "../describe.js";
import type { Subject } from "./subject.js";

/** Below this gap in log-likelihood, the data hardly tell two models apart. */
const CLEAR_GAP = 2;

/** One of `fit` and `refusal` is null. */
export interface Comparison {
  model: ModelName;
  fit: Fit | null;
  refusal: string | null;
}

export function compareModels({ series, pair }: Subject, force = false): Comparison[] {
  const reword = (message: string): string => inFileWords(message, series, pair?.second);
  return MODEL_NAMES.map((model) => {
    const settings = { dt: series.dt, model, force };
    const result = pair
      ? attemptPair(series.values, pair.second.values, settings)
      : attemptFit(series.values, settings);
    if (!isRefusal(result)) return { model, fit: { ...result, warnings: result.warnings.map(reword) }, refusal: null };
    return { model, fit: null, refusal: reword(result.why) + (result.forcible ? "; --force includes it" : "") };
  });
}

/** The fits, likeliest first. */
export function ranked(rows: readonly Comparison[]): Fit[] {
  return rows.flatMap(({ fit }) => fit ?? []).sort((x, y) => y.logLikelihood - x.logLikelihood);
}

export function describeComparison(rows: readonly Comparison[]): string[] {
  const fits = ranked(rows);
  const [best, next] = fits;
  const table = fits.map(({ model, logLikelihood, mu, theta, warnings }) => [
    model,
    logLikelihood.toFixed(2),
    model === best.model ? "" : (best.logLikelihood - logLikelihood).toFixed(2),
    shortNumber(mu),
    shortNumber(MODELS[model].mean(theta)),
    String(warnings.length),
  ]);
  const isClose = next && best.logLikelihood - next.logLikelihood < CLEAR_GAP;
  return [
    ...alignColumns([["Model", "Log-likelihood", "Behind by", "mu", "Reverts to", "Warnings"], ...table]),
    ...rows.flatMap(({ model, refusal }) => (refusal === null ? [] : `No ${model} fit: ${refusal}`)),
    !next
      ? `Only ${best.model} suits these prices.`
      : `${best.model} has the highest likelihood${isClose ? `, but the data hardly tell it from ${next.model}` : ""}.`,
  ];
}
