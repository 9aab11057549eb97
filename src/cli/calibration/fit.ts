import { TERM_FIELDS } from "../../analysis/check.js";
import { fitJoined, fitSeries } from "../../files/fitted/index.js";
import type { RangeTerms } from "../../calibration/ranges/known-fit.js";
import { leastLevel, levelIntervals } from "../../calibration/ranges/levels.js";
import { valueIntervals } from "../../calibration/ranges/values.js";
import type { Fit } from "../../calibration/types.js";
import { solve } from "../../core/solve.js";
import { MODELS, type ModelName } from "../../core/models.js";
import { actionsAt, describeSolution } from "../describe.js";
import { givenParameters, requiredParameters } from "../parameters.js";
import { printBlocks, printJson, printRemarks } from "../print.js";
import { compareModels, describeComparison, ranked, type Comparison } from "./compare.js";
import { describeFit, describeHoldings, describeLoan } from "./describe-fit.js";
import { describeLevelRanges, describeValueRanges } from "./describe-ranges.js";
import type { FitCommandFlags } from "./flags.js";
import { isPair, openSubject, summariseSubject } from "./subject.js";

/** Undefined if the flags ask for no levels. */
function termsOf(flags: FitCommandFlags, model: ModelName): RangeTerms | undefined {
  if (Object.keys(givenParameters({ ...flags, model })).length === 1) return undefined;
  const { rate, entryCost, exitCost, entryRate, stopLoss } = requiredParameters({ ...flags, model }, TERM_FIELDS);
  return { rate, entryCost, exitCost, entryRate, stopLoss };
}

/** xou takes no stop-loss, so with one it is not chosen. */
function likeliest(rows: readonly Comparison[], { stopLoss }: FitCommandFlags): ModelName | undefined {
  return ranked(rows).find(({ model }) => stopLoss === undefined || !MODELS[model].refuses.stopLoss)?.model;
}

/** The spread is as long as the file, and follows from the holdings. */
function withoutSpread(fitted: Fit): Fit {
  return { ...fitted, spread: undefined } as Fit;
}

/** A fit and its levels stand even if the plausible parameters are past the solver's limits. */
function unlessUnsupported<Ranges>(what: string, compute: () => Ranges): Ranges | null {
  try {
    return compute();
  } catch (error) {
    if (!(error instanceof RangeError && error.message.startsWith("unsupported"))) throw error;
    printRemarks("warning", [`the ${what} have no ranges, and may be far off (${error.message})`]);
    return null;
  }
}

export async function runFit(file: string, secondFile: string | undefined, flags: FitCommandFlags): Promise<void> {
  const { force, compare, json } = flags;
  // A mistake in the flags is reported before a long file is read.
  termsOf(flags, flags.model ?? (compare || isPair(secondFile, flags) ? "ou" : "cir"));
  const subject = await openSubject(file, secondFile, flags);
  const { series, pair } = subject;
  const comparison = compare ? compareModels(subject, force) : undefined;
  const choices = { model: flags.model ?? (comparison && likeliest(comparison, flags)), force };
  const pairFit = pair && fitJoined(pair, choices);
  const fitted = pairFit ?? fitSeries(series, choices);
  const terms = termsOf(flags, fitted.model);
  printRemarks("warning", fitted.warnings);

  const result = {
    ...withoutSpread(fitted),
    series: summariseSubject(subject),
    comparison: comparison?.map((row) => ({ ...row, fit: row.fit && withoutSpread(row.fit) })),
  };
  const blocks = [
    ...(comparison ? [describeComparison(comparison)] : []),
    ...describeFit(fitted, subject),
    ...(pairFit ? [describeHoldings(pairFit, pair)] : []),
  ];
  if (!terms) return json ? printJson(result) : printBlocks(...blocks, ["Add --rate and --cost for the levels."]);

  const { model, mu, theta, sigma } = fitted;
  const spot = (pairFit?.spread ?? series.values).at(-1)!;
  const parameters = { model, mu, theta, sigma, ...terms, spot };
  const solution = solve(parameters);
  const intervals = unlessUnsupported("levels", () => levelIntervals(fitted, terms));
  const values = unlessUnsupported("values", () => valueIntervals(fitted, { ...terms, spot }));
  if (json) {
    const actions = actionsAt(solution, spot, terms.stopLoss);
    return printJson({ ...result, spot, solution, actions, intervals, valueIntervals: values });
  }
  printBlocks(
    ...blocks,
    [describeSolution(solution, Number(spot.toPrecision(8)), parameters), ...describeLoan(fitted, solution)],
    ...(values ? [describeValueRanges(values, fitted)] : []),
    ...(intervals ? [describeLevelRanges(solution, intervals, leastLevel(model, terms))] : []),
  );
}
