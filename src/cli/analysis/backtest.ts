import { backtest } from "../../analysis/backtest.js";
import { MODEL_FIELDS, TERM_FIELDS } from "../../analysis/check.js";
import { POLICIES, type Policy } from "../../analysis/types.js";
import { DEFAULT_MODEL, ruleOf } from "../../core/models.js";
import { solve } from "../../core/solve.js";
import { formatTime, selectSeries } from "../../files/series/index.js";
import { openPrices } from "../calibration/open-prices.js";
import { summariseSeries } from "../calibration/report.js";
import { requiredParameters } from "../parameters.js";
import { printBlocks, printJson, printRemarks } from "../print.js";
import { describeNarrowness, describeRule } from "./describe-rule.js";
import { describeTrades } from "./describe-trades.js";
import type { BacktestFlags } from "./flags.js";
import { describePlan, planWithFit, type Plan } from "./plan.js";

/** The policies to run. Throws for a flag that none of them would use. */
function chosenPolicies({ policy, side = "long", entryRate, stopLoss }: BacktestFlags): readonly Policy[] {
  if (side !== "long" && policy === "single")
    throw new Error(`--side ${side} is for repeated trading; leave out --policy single`);
  if (side !== "long" && stopLoss !== undefined) {
    throw new Error(`--side ${side} is not offered with --stop-loss, which guards only a long position`);
  }
  const policies: readonly Policy[] = side !== "long" ? ["switching"] : policy ? [policy] : POLICIES;
  if (entryRate !== undefined && !policies.includes("single")) {
    throw new Error("--entry-rate is for one round trip, and only repeated trading was asked for; leave it out");
  }
  return policies;
}

/** Any price can be traded, but one that the model cannot reach suggests the wrong model. */
function strayPriceWarnings(prices: Float64Array, model = DEFAULT_MODEL): string[] {
  const { holds, bound } = ruleOf("spot", model);
  const strays = prices.reduce((count, price) => count + Number(!holds(price)), 0);
  if (strays === 0) return [];
  return [
    `${strays} of the prices traded are not ${bound}, as the ${model} model has them; --model ou allows either sign`,
  ];
}

export async function runBacktest(file: string, flags: BacktestFlags): Promise<void> {
  const { mu, theta, sigma, ...terms } = requiredParameters(flags, TERM_FIELDS);
  const given = (mu ?? theta ?? sigma) !== undefined && requiredParameters(flags, MODEL_FIELDS);
  if (given && (flags.fitFrom ?? flags.fitTo ?? flags.force) !== undefined) {
    throw new Error(
      "--mu, --theta and --sigma take the place of a fit; leave out either them or --fit-from, --fit-to and --force",
    );
  }
  const policies = chosenPolicies(flags);
  const prices = await openPrices(file, flags);
  const plan: Plan = given ? { model: given, traded: selectSeries(prices, flags) } : planWithFit(prices, flags);
  const { traded, calibration } = plan;
  if (given) printRemarks("note", traded.notes);
  printRemarks("warning", strayPriceWarnings(traded.values, terms.model));

  const { side } = flags;
  const parameters = { ...plan.model, ...terms };
  const solution = solve(parameters);
  const results = policies.map((policy) =>
    backtest(traded.values, solution, { policy, side, dt: traded.dt, ...terms }),
  );
  if (!flags.json) {
    return printBlocks(
      describePlan(plan, terms.model),
      ...policies.map((policy, i) => [
        describeRule(policy, solution, parameters, side),
        ...(solution.regime === "trade" ? describeTrades(results[i], traded) : []),
        ...describeNarrowness(policy, solution, parameters),
      ]),
    );
  }
  const dateAt = (index: number): string | null => traded.times && formatTime(traded.times[index]);
  const dated = results.map(({ trades, open, ...totals }) => ({
    ...totals,
    trades: trades.map((trade) => ({
      entryDate: dateAt(trade.entryIndex),
      exitDate: dateAt(trade.exitIndex),
      ...trade,
    })),
    open: open && { entryDate: dateAt(open.entryIndex), ...open },
  }));
  printJson({
    parameters,
    solution,
    fit: calibration ? { ...calibration.fitted, series: summariseSeries(calibration.series) } : null,
    series: summariseSeries(traded),
    inSample: calibration?.inSample ?? null,
    ...Object.fromEntries(policies.map((policy, i) => [policy, dated[i]])),
  });
}
