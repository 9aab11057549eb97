import type { Parameters } from "../core/types.js";
import { VANISHED } from "./diffusion.js";
import { logSum, Passage } from "./passage.js";
import { problemAndTwin, type Problem } from "./problem.js";
import { checkAgreement, outOfRange } from "./range.js";
import { POLICIES, POLICY_LEVELS, type Policy } from "./types.js";

/** A wait, and the trade that follows it. Times are in the unit of mu; one too long for a double is Infinity. */
interface StoppedTrade {
  waitingTime: number;
  /** Until the exit or the stop. */
  holdingTime: number;
  /** The chance that the stop comes first. */
  stopProbability: number;
  /** After both costs, not discounted. */
  expectedProfit: number;
}

/** The optional fields are there with a stop-loss. Rates and shares hold in the long run, if the levels are used again and again. */
export interface PolicyStatistics extends Partial<StoppedTrade> {
  /** From the entry level up to the exit level, or down to the stop if that comes first. */
  holdingTime: number;
  /** From the exit level down to the entry level. */
  waitingTime: number;
  /** Stopped ones included. Without a stop, 1 / (holdingTime + waitingTime). */
  roundTripsPerYear: number;
  /** The wait from the stop up to the floor, and the trade that begins there. */
  afterStop?: StoppedTrade;
  stopsPerYear?: number;
  /** After costs, not discounted. */
  profitPerYear?: number;
  /** The share of the time in which a position is held. */
  timeInMarket?: number;
}

/** Null under never-enter. */
export type TradeStatistics = Record<Policy, PolicyStatistics | null>;

const WHAT = "trade statistics";
/** Of a certainty, of the price's standard deviation, or of the time 1/mu. */
const NEGLIGIBLE = 1e-12;

function policyStatistics(problem: Problem, passage: Passage, policy: Policy, mu: number): PolicyStatistics | null {
  const { diffusion, stop, states } = problem;
  const names = POLICY_LEVELS[policy];
  if (states[names.entry] === undefined) return null;
  const [floor, entry, exit] = [
    states[names.floor]!,
    Math.max(states[names.entry]!, diffusion.lowest),
    states[names.exit]!,
  ];
  const costs = problem.entryCost + problem.exitCost;
  const time = (log: number): number => Math.exp(log - Math.log(mu));

  /** Going up from `low` to `high` and back, again and again; each time gains their gap less `toll`. */
  const cycle = (
    low: number,
    high: number,
    toll: number,
  ): Record<"up" | "down" | "rate" | "earnings" | "logOdds", number> => {
    const [up, down] = [passage.logTime(1, low, high), passage.logTime(-1, low, high)];
    const rate = 1 / (time(up) + time(down));
    if (low < high)
      return { up: time(up), down: time(down), rate, earnings: (high - low - toll) * rate, logOdds: up - down };
    // With no costs two levels meet, and the ratios have limits.
    const [upPace, downPace] = [passage.logPace(1, low), passage.logPace(-1, low)];
    return { up: 0, down: 0, rate, earnings: 1 / time(logSum(upPace, downPace)), logOdds: upPace - downPace };
  };

  // CIR's times have limits as the entry level vanishes, or are past a double by then. Those of xou do not.
  if (entry === diffusion.lowest && diffusion.beta === Infinity) {
    throw outOfRange(WHAT, `an entry level above ${VANISHED} e^theta`, diffusion.price(states[names.entry]!));
  }
  const band = cycle(entry, exit, costs);
  if (stop === -Infinity) return { holdingTime: band.up, waitingTime: band.down, roundTripsPerYear: band.rate };

  const trade = (waitingTime: number, start: number): StoppedTrade => {
    const { below, above, logTime } = passage.escape(stop, start, exit);
    const profit = above * (exit - start) - below * (start - stop) - costs;
    return {
      holdingTime: time(logTime),
      waitingTime,
      stopProbability: below,
      expectedProfit: profit * diffusion.priceUnit,
    };
  };
  // The position is that of the band alone, less one unit on each way from the stop up to the floor.
  const stops = cycle(stop, floor, -costs);
  const share = (logOdds: number): number => 1 / (1 + Math.exp(-logOdds));
  return {
    ...trade(band.down, entry),
    afterStop: trade(stops.up, floor),
    roundTripsPerYear: band.rate + stops.rate,
    stopsPerYear: stops.rate,
    profitPerYear: (band.earnings - stops.earnings) * diffusion.priceUnit,
    timeInMarket:
      stops.logOdds < 0 ? share(band.logOdds) - share(stops.logOdds) : share(-stops.logOdds) - share(-band.logOdds),
  };
}

/** How long each policy holds and waits on average, how often it trades, and how a stop-loss bears on it. */
export function tradeStatistics(parameters: Parameters): TradeStatistics {
  const [problem, twin] = problemAndTwin(parameters, WHAT);
  const { mu } = parameters;
  const passage = new Passage(problem.diffusion);
  const spread = problem.diffusion.spread * problem.diffusion.priceUnit;
  // What a figure is measured against, besides itself. Profits pass through 0, and a distant stop makes figures tiny.
  const sizes: Record<string, number> = {
    expectedProfit: spread,
    profitPerYear: spread * mu,
    stopsPerYear: mu,
    stopProbability: 1,
    timeInMarket: 1,
  };
  const compare = (path: string, result: object | null, other: object | null | undefined, time = 0): void => {
    for (const [name, value] of Object.entries(result ?? {})) {
      const twinValue = (other as Record<string, never> | undefined)?.[name];
      if (typeof value === "object") compare(`${path}.${name}`, value, twinValue, 1 / mu);
      else checkAgreement(`${path}.${name}`, value, twinValue, problem.digits, NEGLIGIBLE * (sizes[name] ?? time));
    }
  };
  const [single, switching] = POLICIES.map((policy) => {
    const result = policyStatistics(problem, passage, policy, mu);
    compare(policy, result, twin ? policyStatistics(twin, passage, policy, mu) : result);
    return result;
  });
  return { single, switching };
}
