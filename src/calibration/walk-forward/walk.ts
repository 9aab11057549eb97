// The loop. Observation i is traded on fits whose windows end at or before i.
import { tradingRule } from "../../analysis/backtest.js";
import { Trader, type Rule } from "../../analysis/trader.js";
import type { Solution } from "../../core/types.js";
import { isRefusal } from "../attempt.js";
import { promisedBy, solveFit, stopFor } from "./levels.js";
import type { Market, WindowFit } from "./market.js";
import type { Plan } from "./options.js";
import type { Refit, WalkForward } from "./types.js";

/** What is traded, and at which levels. */
interface Orders {
  fit: WindowFit;
  stopLoss: number | null;
  rule: Rule;
}

const ruleOf = (solution: Solution, stopLoss: number | null): Rule =>
  tradingRule(solution, "switching", stopLoss ?? undefined);

function refitAt(index: number, market: Market, plan: Plan): Refit {
  const fit = market.fit(index);
  if (isRefusal(fit)) return { index, fit: null, solution: null, stopLoss: null, refusal: fit.why };
  const stopLoss = stopFor(fit, plan);
  const solution = solveFit(fit, stopLoss, plan);
  return typeof solution === "string"
    ? { index, fit, solution: null, stopLoss, refusal: solution }
    : { index, fit, solution, stopLoss, refusal: null };
}

/** A position keeps its assets and its stop. Its way out comes from the new window, or stays if that gives none. */
function revised(held: Orders, isShort: boolean, refit: Refit, market: Market, plan: Plan): Orders {
  const fit = market.refit ? market.refit(refit.index, held.fit) : refit.fit;
  if (!fit || isRefusal(fit)) return held;
  const solution = solveFit(fit, held.stopLoss, plan);
  if (typeof solution === "string" || (isShort && solution.regime !== "trade")) return held;
  return { ...held, rule: { ...ruleOf(solution, held.stopLoss), opens: false } };
}

/** The `profit` of `Trader.open`, without building a trade at every step. */
function openProfit({ position }: Trader, price: number, { entryCost, exitCost }: Plan): number {
  const { side, entryPrice } = position!;
  return (side === "long" ? price - entryPrice : entryPrice - price) - entryCost - exitCost;
}

function worstFall(equity: Float64Array): number {
  let peak = 0;
  return equity.reduce((worst, value) => Math.max(worst, (peak = Math.max(peak, value)) - value), 0);
}

export function walk(market: Market, plan: Plan): WalkForward {
  const [start, last] = [plan.window - 1, market.length - 1];
  const hasStop = (plan.stopLoss ?? plan.stopDeviations) !== undefined;
  const trader = new Trader({ ...plan, policy: "switching", stopLoss: hasStop ? -Infinity : undefined });
  const refits: Refit[] = [];
  /** For each position opened. */
  const opened: Pick<WindowFit, "holdings">[] = [];
  const equity = new Float64Array(market.length);
  let [banked, stepsHeld] = [0, 0];
  let current: Orders | undefined;
  let held: Orders | undefined;

  for (let index = start; index <= last; index++) {
    if ((index - start) % plan.every === 0) {
      const refit = refitAt(index, market, plan);
      const { fit, solution, stopLoss } = refit;
      refits.push(refit);
      current = fit && solution ? { fit, stopLoss, rule: ruleOf(solution, stopLoss) } : undefined;
      held &&= revised(held, trader.position!.side === "short", refit, market, plan);
    }
    const mayOpen = !held || plan.side === "both";
    if (held) {
      stepsHeld++;
      trader.observe(index, market.price(index, held.fit), held.rule);
      if (!trader.position) {
        held = undefined;
        banked += trader.trades[trader.trades.length - 1].profit;
      }
    }
    if (!held && current && mayOpen) {
      trader.observe(index, market.price(index, current.fit), current.rule);
      if (trader.position) {
        const { holdings } = current.fit;
        held = { ...current, rule: { ...current.rule, opens: false } };
        opened.push(holdings ? { holdings } : {});
      }
    }
    equity[index] = banked + (held ? openProfit(trader, market.price(index, held.fit), plan) : 0);
  }

  const { trades, open, ...totals } = trader.result(last, held ? market.price(last, held.fit) : NaN);
  return {
    trades: trades.map((trade, i) => ({ ...trade, ...opened[i] })),
    open: open && { ...open, ...opened[trades.length] },
    ...totals,
    totalProfit: equity[last],
    timeInMarket: stepsHeld / (last - start),
    maxDrawdown: worstFall(equity),
    equity,
    promised: promisedBy(refits, last, plan),
    refits,
  };
}
