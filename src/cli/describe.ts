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
    const whenFlat = (at: number | null): string => (at === null ? "stay out" : spot <= at ? "enter now" : "wait");
    const whenHolding = (at: number): string => (spot >= at ? "exit now" : "hold");
    rows.push(
      [],
      [`At spot ${spot}`],
      ["If flat", whenFlat(entry), whenFlat(switchEntry)],
      ["If holding", whenHolding(exit), whenHolding(switchExit)],
      ["Value if flat", shortNumber(solution.entryValue!), shortNumber(solution.switchEntryValue!)],
      ["Value if holding", shortNumber(solution.exitValue!), shortNumber(solution.switchExitValue!)],
    );
  }
  const regime = solution.regime === "trade" ? "trade" : "never-enter (no entry level repays the entry cost)";
  return [`Regime: ${regime}`, "", ...alignColumns(rows)].join("\n");
}
