// A solution in words.
import { DEFAULT_MODEL, MODELS } from "../core/models.js";
import type { LongRunSolution, Parameters, Solution } from "../core/types.js";

const DIGITS = 6;
const MOST_DIGITS = 15;
const TRADING_DAYS = 252;
const FAR_DEVIATIONS = 6;
/** e²⁰ is half a billion. */
const LOG_OF_ANY_PRICE = 20;

/** Six significant digits, without trailing zeros. */
export function shortNumber(value: number): string {
  return withDigits(value, DIGITS);
}

function withDigits(value: number, digits: number): string {
  const rounded = Number(value.toPrecision(digits));
  return rounded !== 0 && Math.abs(rounded) < 1e-4 ? rounded.toExponential() : String(rounded);
}

type Gap = [low: number | null | undefined, high: number | null];

/** Writes levels with six digits, or as many more as show two of each gap between them. */
export function levelWriter(...gaps: Gap[]): (level: number) => string {
  const needs = gaps.map(([low, high]) => {
    if (typeof low !== "number" || typeof high !== "number" || low === high) return DIGITS;
    return Math.ceil(2 + Math.log10(Math.max(Math.abs(low), Math.abs(high)) / Math.abs(high - low)));
  });
  return (level) => withDigits(level, Math.min(MOST_DIGITS, Math.max(DIGITS, ...needs)));
}

/** Lines with their cells in columns. */
export function alignColumns(rows: string[][]): string[] {
  const width = (column: number): number => Math.max(...rows.map((row) => row[column]?.length ?? 0));
  return rows.map((row) =>
    row
      .map((cell, column) => cell.padEnd(width(column)))
      .join("   ")
      .trimEnd(),
  );
}

interface PolicyLevels {
  floor?: number | null;
  entry: number | null;
  exit: number;
}

function policyLevels(solution: Solution): [single: PolicyLevels, switching: PolicyLevels] {
  return [
    { floor: solution.entryFloor, entry: solution.entry, exit: solution.exit },
    { floor: solution.switchEntryFloor, entry: solution.switchEntry, exit: solution.switchExit },
  ];
}

interface Actions {
  flat: "enter now" | "wait" | "stay out";
  holding: "exit now" | "hold" | "stopped out";
}

/** What each policy does at `spot`. Give the stop-loss that the solution was solved for, if it had one. */
export function actionsAt(
  solution: Solution,
  spot: number,
  stopLoss = -Infinity,
): Record<"single" | "switching", Actions> {
  const [single, switching] = policyLevels(solution).map(({ floor, entry, exit }): Actions => ({
    flat: entry === null ? "stay out" : spot <= entry && spot >= (floor ?? -Infinity) ? "enter now" : "wait",
    holding: spot <= stopLoss ? "stopped out" : spot >= exit ? "exit now" : "hold",
  }));
  return { single, switching };
}

export function whyNeverEnter({ exit }: Solution, { model, stopLoss }: Partial<Parameters>): string {
  if (stopLoss === undefined) {
    return model === "xou" ? "no price is cheap enough to repay the costs" : "no entry level repays the entry cost";
  }
  return exit <= stopLoss
    ? "the stop-loss is so high that holding never pays; sell at once at any level"
    : "at no level does the expected gain repay the costs and the risk of being stopped out";
}

/** Warns of an entry interval that is narrower than a day's usual move, so that closing prices would miss it. */
export function narrownessNotes(solution: Solution, { model = DEFAULT_MODEL, sigma }: Partial<Parameters>): string[] {
  return policyLevels(solution).flatMap(({ floor, entry }, policy) => {
    if (sigma === undefined || typeof floor !== "number" || entry === null) return [];
    const move = MODELS[model].volatility(sigma, entry) / Math.sqrt(TRADING_DAYS);
    if (entry - floor >= move) return [];
    return (
      `The entry interval for ${policy === 0 ? "one round trip" : "repeated trading"} is narrow: ` +
      `${withDigits(entry - floor, 3)} wide, against a usual daily move of ${withDigits(move, 3)}\n` +
      "(if time is in years). Daily prices could jump over it."
    );
  });
}

/** The likeliest slip with xou is a price for theta, which is the mean of its logarithm. */
export function thetaWarnings({ model, mu, theta, sigma, spot }: Parameters): string[] {
  if (model !== "xou") return [];
  const isFarOff = (price: number): boolean => theta - Math.log(price) > (FAR_DEVIATIONS * sigma) / Math.sqrt(2 * mu);
  const isSlip = spot === undefined ? theta > LOG_OF_ANY_PRICE : isFarOff(spot) && Math.abs(theta / spot - 1) < 0.5;
  if (!isSlip) return [];
  return [
    `for xou, theta is the mean of the logarithm, so this price reverts to ${withDigits(Math.exp(theta), 3)}; ` +
      `for one that reverts to ${theta}, give --theta ${shortNumber(Math.log(theta))}`,
  ];
}

/** The regime, the levels and, given a spot, what to do there. `parameters` are those that it was solved for. */
export function describeSolution(solution: Solution, spot?: number, parameters: Partial<Parameters> = {}): string {
  const { stopLoss } = parameters;
  const policies = policyLevels(solution);
  const level = levelWriter(
    ...policies.flatMap(
      ({ floor, entry, exit }) =>
        [
          [floor, entry],
          [entry, exit],
        ] as Gap[],
    ),
  );
  const each = (title: string, cell: (policy: PolicyLevels) => string): string[] => [title, ...policies.map(cell)];
  const rows = [
    ["", "One round trip", "Repeated trading"],
    policies.some(({ floor }) => typeof floor === "number")
      ? each("Buy between", ({ floor, entry }) => `${level(floor!)} and ${level(entry!)}`)
      : each("Enter at or below", ({ entry }) => (entry === null ? "never" : level(entry))),
    each("Exit at or above", ({ exit }) => level(exit)),
  ];
  if (stopLoss !== undefined) rows.push(each("Stopped out at or below", () => level(stopLoss)));
  if (spot !== undefined) {
    const { single, switching } = actionsAt(solution, spot, stopLoss);
    rows.push(
      [],
      [`At spot ${spot}`],
      ["If flat", single.flat, switching.flat],
      ["If holding", single.holding, switching.holding],
      ["Value if flat", shortNumber(solution.entryValue!), shortNumber(solution.switchEntryValue!)],
      ["Value if holding", shortNumber(solution.exitValue!), shortNumber(solution.switchExitValue!)],
    );
  }
  const regime = solution.regime === "trade" ? "trade" : `never-enter (${whyNeverEnter(solution, parameters)})`;
  return [`Regime: ${regime}`, alignColumns(rows).join("\n"), ...narrownessNotes(solution, parameters)].join("\n\n");
}

export function describeLongRun({ entry, exit, profitRate, cycleTime, profitVariance }: LongRunSolution): string {
  const level = levelWriter([entry, exit]);
  return alignColumns([
    ["Enter at or below", level(entry)],
    ["Exit at or above", level(exit)],
    [],
    ["Time for a cycle", shortNumber(cycleTime)],
    ["Profit in a unit of time", shortNumber(profitRate)],
    ["Its variance", shortNumber(profitVariance)],
  ]).join("\n");
}
