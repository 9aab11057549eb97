// A solution in words.
import type { Solution } from "../core/types.js";

const DIGITS = 6;

/** Six significant digits, without trailing zeros. */
export function shortNumber(value: number): string {
  const rounded = Number(value.toPrecision(DIGITS));
  return rounded !== 0 && Math.abs(rounded) < 1e-4 ? rounded.toExponential() : String(rounded);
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

interface Actions {
  flat: "enter now" | "wait" | "stay out";
  holding: "exit now" | "hold";
}

/** What each policy does at `spot`. */
export function actionsAt(solution: Solution, spot: number): Record<"single" | "switching", Actions> {
  const actions = (entry: number | null, exit: number): Actions => ({
    flat: entry === null ? "stay out" : spot <= entry ? "enter now" : "wait",
    holding: spot >= exit ? "exit now" : "hold",
  });
  return {
    single: actions(solution.entry, solution.exit),
    switching: actions(solution.switchEntry, solution.switchExit),
  };
}

/** The regime, the levels and, given the spot that the solution was solved for, what to do there. */
export function describeSolution(solution: Solution, spot?: number): string {
  const { entry, exit, switchEntry, switchExit } = solution;
  const level = (value: number | null): string => (value === null ? "never" : shortNumber(value));
  const rows = [
    ["", "One round trip", "Repeated trading"],
    ["Enter at or below", level(entry), level(switchEntry)],
    ["Exit at or above", level(exit), level(switchExit)],
  ];
  if (spot !== undefined) {
    const { single, switching } = actionsAt(solution, spot);
    rows.push(
      [],
      [`At spot ${spot}`],
      ["If flat", single.flat, switching.flat],
      ["If holding", single.holding, switching.holding],
      ["Value if flat", shortNumber(solution.entryValue!), shortNumber(solution.switchEntryValue!)],
      ["Value if holding", shortNumber(solution.exitValue!), shortNumber(solution.switchExitValue!)],
    );
  }
  const regime = solution.regime === "trade" ? "trade" : "never-enter (no entry level repays the entry cost)";
  return [`Regime: ${regime}`, "", ...alignColumns(rows)].join("\n");
}
