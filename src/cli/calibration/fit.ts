import { MODEL_FIELDS, TERM_FIELDS } from "../../analysis/check.js";
import { levelIntervals, type LevelIntervals } from "../../calibration/intervals.js";
import type { Fit } from "../../calibration/types.js";
import { LEVEL_FIELDS } from "../../core/fields.js";
import { solve } from "../../core/solve.js";
import type { Solution } from "../../core/types.js";
import { fitSeries, selectSeries, type Series } from "../../files/series/index.js";
import { actionsAt, alignColumns, describeSolution, shortNumber } from "../describe.js";
import { givenParameters, requiredParameters } from "../parameters.js";
import { printBlocks, printJson, printRemarks } from "../print.js";
import { type FitFlags } from "./flags.js";
import { openPrices } from "./open-prices.js";
import { describeSeries, LEVEL_TITLES, summariseSeries } from "./report.js";

const rough = (value: number): string => shortNumber(Number(value.toPrecision(3)));

function describeFit(fitted: Fit, series: Series): string[][] {
  const { halfLife, logLikelihood, feller, standardErrors } = fitted;
  return [
    [`Fitted to ${describeSeries(series)}`],
    alignColumns([
      ["", "Estimate", "Standard error"],
      ...MODEL_FIELDS.map((name) => [name, shortNumber(fitted[name]), rough(standardErrors[name])]),
    ]),
    alignColumns([
      ["Half-life", `${rough(halfLife)} years (${rough(halfLife / series.dt)} steps)`],
      ["Feller condition", feller ? "holds: the process never reaches zero" : "fails: the process can reach zero"],
      ["Log-likelihood", logLikelihood.toFixed(4)],
    ]),
  ];
}

function describeIntervals(solution: Solution, intervals: LevelIntervals): string[] {
  const rows = LEVEL_FIELDS.map((name) => {
    const [level, range] = [solution[name], intervals[name]];
    return [
      LEVEL_TITLES[name],
      level === null ? "never" : shortNumber(level),
      range ? `${shortNumber(range.low)} to ${shortNumber(range.high)}` : "never",
    ];
  });
  const lines = alignColumns([["", "Level", "90% range, given the fit's uncertainty"], ...rows]);
  if (intervals.neverEnter === 0) return lines;
  return [...lines, `Entering never pays for ${rough(100 * intervals.neverEnter)}% of the plausible parameters.`];
}

export async function runFit(file: string, flags: FitFlags): Promise<void> {
  const terms = Object.keys(givenParameters(flags)).length > 0 ? requiredParameters(flags, TERM_FIELDS) : undefined;
  const series = selectSeries(await openPrices(file, flags), flags);
  printRemarks("note", series.notes);
  const fitted = fitSeries(series);
  printRemarks("warning", fitted.warnings);
  const result = { ...fitted, series: summariseSeries(series) };
  if (!terms) return flags.json ? printJson(result) : printBlocks(...describeFit(fitted, series));

  const spot = series.values[series.values.length - 1];
  const solution = solve({ ...terms, mu: fitted.mu, theta: fitted.theta, sigma: fitted.sigma, spot });
  const intervals = levelIntervals(fitted, terms);
  if (flags.json) return printJson({ ...result, spot, solution, actions: actionsAt(solution, spot), intervals });
  printBlocks(
    ...describeFit(fitted, series),
    [describeSolution(solution, spot)],
    describeIntervals(solution, intervals),
  );
}
