// One CIR chunk's way through the solver. At each stage the kernels go first and the fallback fills in what they decline.
import { NEVER_ENTER, REPEAT, TRADE, UNSUPPORTED } from "../../assembly/solver/layout.js";
import { Fallback } from "./fallback/index.js";
import { kernels, type Kernels } from "./kernels.js";
import { staging } from "./staging.js";
import { selectTheorem } from "./theorem.js";
import { bindUnits, type Units } from "./units.js";

let units: Units | undefined;

/** The chunk's rows that needed the fallback. */
const fallbacks = new Map<number, Fallback>();

function fallbackFor(row: number): Fallback {
  let fallback = fallbacks.get(row);
  if (fallback) return fallback;
  const { columns } = kernels();
  const theta = staging().theta[row];
  const cost = staging().exitCost[row];
  const beta = columns.beta[row];
  const exitCost = columns.exitCost[row];
  // Within a factor of two, both subtractions are exact.
  const exitCostResidue =
    cost > theta / 2 && cost < 2 * theta ? ((cost - theta) / theta) * beta - (exitCost - beta) : 0;
  fallback = new Fallback({ a: columns.a[row], beta, entryCost: columns.entryCost[row], exitCost, exitCostResidue });
  fallbacks.set(row, fallback);
  return fallback;
}

function findExitsAndRegimes(count: number): void {
  const { columns, solveExits } = kernels();
  const { status, entryCost, valueAtZero, entry, exit, switchEntry, switchExit } = columns;
  solveExits(count);
  for (let i = 0; i < count; i++) {
    if (status[i] !== TRADE) continue;
    const value = valueAtZero[i];
    let regime = selectTheorem(entryCost[i], value);
    if (!(value > 0)) {
      const found = fallbackFor(i).solveExit();
      exit[i] = found.exit;
      valueAtZero[i] = NaN;
      regime = selectTheorem(Math.log(entryCost[i]), found.logValueAtZero);
    }
    if (regime !== TRADE) {
      status[i] = regime;
      entry[i] = switchEntry[i] = NaN;
      switchExit[i] = exit[i];
    }
  }
}

function findEntries(count: number): void {
  const { columns, solveEntries } = kernels();
  const { status, entry, exit } = columns;
  if (solveEntries(count) === 0) return;
  for (let i = 0; i < count; i++) {
    if (status[i] !== TRADE || entry[i] > 0) continue;
    entry[i] = fallbackFor(i).solveEntry(exit[i]);
    if (Number.isNaN(entry[i])) status[i] = UNSUPPORTED;
  }
}

function findSwitchingLevels(count: number): void {
  const { columns, solveSwitching } = kernels();
  const { status, entry, exit, switchEntry, switchExit } = columns;
  if (solveSwitching(count) === 0) return;
  for (let i = 0; i < count; i++) {
    if (status[i] !== TRADE || switchEntry[i] > 0) continue;
    ({ entry: switchEntry[i], exit: switchExit[i] } = fallbackFor(i).solveSwitching(entry[i], exit[i]));
    if (Number.isNaN(switchEntry[i])) status[i] = UNSUPPORTED;
  }
}

function findValues(count: number): void {
  const { columns, solveValues } = kernels();
  const { status, spot, entryValue, exitValue, switchEntryValue, switchExitValue } = columns;
  solveValues(count);
  for (let i = 0; i < count; i++) {
    if (status[i] === REPEAT) {
      status[i] = status[i - 1];
      const shared = fallbacks.size > 0 && fallbacks.get(i - 1);
      if (shared) fallbacks.set(i, shared);
    }
    if (
      status[i] > NEVER_ENTER ||
      Number.isFinite(entryValue[i] + exitValue[i] + switchEntryValue[i] + switchExitValue[i])
    )
      continue;
    const fallback = fallbackFor(i);
    const once = fallback.values(columns.entry[i], columns.exit[i], false, spot[i]);
    const repeated =
      status[i] === TRADE ? fallback.values(columns.switchEntry[i], columns.switchExit[i], true, spot[i]) : once;
    entryValue[i] = once.flat;
    exitValue[i] = once.holding;
    switchEntryValue[i] = repeated.flat;
    switchExitValue[i] = repeated.holding;
  }
}

/** Recomputes from their logarithms the entry levels that underflowed before they were scaled. */
function restoreVanishingLevels(): void {
  const { status, beta, entry, switchEntry } = kernels().columns;
  for (const [i, fallback] of fallbacks) {
    if (status[i] !== TRADE) continue;
    const unit = staging().theta[i] / beta[i];
    entry[i] = fallback.vanishingLevel(false, unit) ?? entry[i];
    switchEntry[i] = fallback.vanishingLevel(true, unit) ?? switchEntry[i];
  }
}

/** Solves the first `count` staged rows, and returns the columns that hold the results until the next call. */
export function solveOnKernels(count: number, withValues: boolean): Kernels["columns"] {
  const { columns } = kernels();
  units ??= bindUnits(staging(), columns);
  if (fallbacks.size > 0) fallbacks.clear();
  units.makeDimensionless(count, withValues);
  findExitsAndRegimes(count);
  findEntries(count);
  findSwitchingLevels(count);
  if (withValues) findValues(count);
  units.scaleBack(count, withValues);
  if (fallbacks.size > 0) restoreVanishingLevels();
  return columns;
}
