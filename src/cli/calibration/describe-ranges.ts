// How far the levels and values of a fit can be trusted, in words.
import type { LevelIntervals, LevelRange } from "../../calibration/ranges/levels.js";
import type { ValueIntervals } from "../../calibration/ranges/values.js";
import type { Fit } from "../../calibration/types.js";
import type { Solution, ValueField } from "../../core/types.js";
import { alignColumns, shortNumber } from "../describe.js";
import { rough } from "./report.js";

const LEVEL_TITLES: Record<Exclude<keyof LevelIntervals, "neverEnter">, string> = {
  entryFloor: "Floor, one round trip",
  entry: "Entry, one round trip",
  exit: "Exit, one round trip",
  switchEntryFloor: "Floor, repeated trading",
  switchEntry: "Entry, repeated trading",
  switchExit: "Exit, repeated trading",
};

const VALUE_TITLES: Record<ValueField, string> = {
  entryValue: "If flat, one round trip",
  exitValue: "If holding, one round trip",
  switchEntryValue: "If flat, repeated trading",
  switchExitValue: "If holding, repeated trading",
};

const keysOf = <Key extends string>(titles: Record<Key, string>): Key[] => Object.keys(titles) as Key[];

/** `least` is the lowest that a level can be. */
function describeRange({ low, high, bounded }: LevelRange, least: number): string {
  if (bounded) return `${shortNumber(low)} to ${shortNumber(high)}`;
  if (high < Infinity) return `up to ${shortNumber(high)}; no lower bound`;
  return low > least ? `from ${shortNumber(low)}; no upper bound` : "the data cannot bound it";
}

export function describeLevelRanges(solution: Solution, intervals: LevelIntervals, least: number): string[] {
  const names = keysOf(LEVEL_TITLES).filter((name) => name in intervals);
  const rows = names.map((name) => {
    const [level, range] = [solution[name], intervals[name]];
    return [
      LEVEL_TITLES[name],
      typeof level === "number" ? shortNumber(level) : "never",
      range ? describeRange(range, least) : "never",
    ];
  });
  const lines = alignColumns([["", "Level", "90% range, given the fit's uncertainty"], ...rows]);
  if (names.some((name) => intervals[name]?.bounded === false)) {
    lines.push(
      "The data cannot bound every level: a process that does not revert is plausible too. Fit a longer period.",
    );
  }
  if (intervals.neverEnter > 0) {
    lines.push(
      `Entering never pays for ${Number((100 * intervals.neverEnter).toPrecision(2))}% of the plausible parameters.`,
    );
  }
  return lines;
}

export function describeValueRanges(values: ValueIntervals, { mu, dt, observations }: Fit): string[] {
  const rows = keysOf(VALUE_TITLES).map((name) => {
    const { fitted, likely, low, high } = values[name];
    const digits = Math.min(15, Math.max(3, 2 + Math.ceil(Math.log10(Math.abs(fitted) / (high - low))) || 3));
    const write = (value: number): string => String(Number(value.toPrecision(digits)));
    return [VALUE_TITLES[name], write(fitted), write(likely), `${write(low)} to ${write(high)}`];
  });
  return [
    ...alignColumns([["", "Fit's value", "Likely earned", "90% range of what these levels earn"], ...rows]),
    "A fit's values overstate what its levels earn: on average about 1.3 times when mu x years is 10,",
    `and 2.4 times when it is 2. Here mu x years is ${rough(mu * dt * (observations - 1))} by the fit's own mu, which tends to be too high.`,
  ];
}
