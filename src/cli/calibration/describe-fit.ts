// A fit in words.
import { MODEL_FIELDS } from "../../analysis/check.js";
import type { Pair } from "../../files/fitted/index.js";
import type { Fit, PairFit } from "../../calibration/types.js";
import { MODELS } from "../../core/models.js";
import type { Solution } from "../../core/types.js";
import { alignColumns, shortNumber } from "../describe.js";
import { rough, whenIs } from "./report.js";
import { describeSubject, type Subject } from "./subject.js";

export function describeFit(fitted: Fit | PairFit, subject: Subject): string[][] {
  const { model, halfLife, logLikelihood, feller, standardErrors, dt } = fitted;
  const hedge = "hedge" in fitted ? [["hedge", shortNumber(fitted.hedge), rough(fitted.standardErrors.hedge)]] : [];
  const byModel = {
    cir: [["Feller condition", feller ? "holds: the process never reaches zero" : "fails: the process can reach zero"]],
    ou: [],
    xou: [["Reverts to", `${shortNumber(MODELS.xou.mean(fitted.theta))}; theta and sigma describe the log`]],
  };
  return [
    [`Fitted to ${describeSubject(subject)}`, `Model: ${model}, ${MODELS[model].process}`],
    alignColumns([
      ["", "Estimate", "Standard error"],
      ...hedge,
      ...MODEL_FIELDS.map((name) => [name, shortNumber(fitted[name]), rough(standardErrors[name])]),
    ]),
    alignColumns([
      ["Half-life", `${rough(halfLife)} years (${rough(halfLife / dt)} steps)`],
      ...byModel[model],
      ["Log-likelihood", logLikelihood.toFixed(4)],
    ]),
  ];
}

export function describeHolding(amount: number, column: string): string {
  return `${amount < 0 ? "short" : "long"} ${shortNumber(Math.abs(amount))} of ${column}`;
}

/** What one unit of the spread is, and so what its levels and costs mean. */
export function describeHoldings({ hedge, holdings }: PairFit, { first, second }: Pair): string[] {
  const traded = Math.abs(holdings.first * first.values.at(-1)!) + Math.abs(holdings.second * second.values.at(-1)!);
  const sign = hedge < 0 ? "+" : "-";
  const [firstBase, secondBase] = [first, second].map(({ values }) => shortNumber(values[0]));
  return [
    `Spread = ${first.column} / ${firstBase} ${sign} ${shortNumber(Math.abs(hedge))} * ${second.column} / ${secondBase}`,
    `To enter one unit, go ${describeHolding(holdings.first, first.column)} and ${describeHolding(holdings.second, second.column)};`,
    `that is ${shortNumber(Math.abs(holdings.second / holdings.first))} of the second for each 1 of the first. To exit, close both.`,
    `Levels, values and costs are money for that unit, whose first side was worth 1 at the start (${whenIs(first, 0)}).`,
    `Both sides are now worth ${rough(traded)} in all, so fees of 0.1% on each make a cost of ${rough(traded / 1000)}.`,
  ];
}

/** In stationary deviations above the mean: a level this far off is not reached in a lifetime. */
const OUT_OF_REACH = 6;

/** A hedge above 1 gives a spread below zero, for which the one-round-trip answer is right but of no use. */
export function describeLoan({ model, mu, theta, sigma }: Fit, { exit }: Solution): string[] {
  if (model !== "ou" || theta >= 0 || exit < theta + (OUT_OF_REACH * sigma) / Math.sqrt(2 * mu)) return [];
  return [
    "The mean is below zero, so entering brings money in and leaving pays it back. Discounting then favours never leaving:",
    "the one-round-trip exit is out of reach, and its value is a loan never repaid. Use the levels for repeated trading.",
  ];
}
