// One chunk's way through the solver. The kernels go first, and the fallback solves the rows that they decline.
import {
  DECLINED,
  EXPONENTIAL_PRICE,
  TRADE,
  WITH_ENTRY_RATE,
  WITH_STOP,
  WITH_VALUES,
} from "../../assembly/solver/layout.js";
import { VALUE_FIELDS } from "./fields.js";
import { kernels, type KernelColumns } from "./kernels.js";
import { bindMarshal } from "./marshal.js";
import type { Problem } from "./problem.js";
import type { ResultColumns } from "./result.js";
import { placeRow, solveWhole } from "./row-by-row.js";
import { staging } from "./staging.js";
import { selectTheorem } from "./theorem.js";
import { UNITS } from "./units.js";
import { bindUnmarshal } from "./unmarshal.js";

type Solver = (problem: Problem, count: number) => ResultColumns;

function fillInDeclined(problem: Problem, count: number, columns: KernelColumns): void {
  const { status, exitValue } = columns;
  for (let i = 0; i < count; i++) {
    if (status[i] !== DECLINED && !(problem.has.spot && !Number.isFinite(exitValue[i]))) continue;
    const row = solveWhole(problem, i);
    // The levels keep the bits that they have without a spot.
    placeRow(columns, i, row, row.status === status[i] ? VALUE_FIELDS : problem.results);
  }
}

function bindSolver(): Solver {
  const { columns, describeChunk, solveExits, solveEntries, solveSwitching, solveValues, priceLevels } = kernels();
  const { status, entryCost, breakEven, entry, exit, switchEntry, switchExit } = columns;
  const { unit, toKernels } = bindMarshal(staging(), columns);
  const fromKernels = bindUnmarshal(staging(), columns, unit);

  function selectRegimes(count: number): void {
    for (let i = 0; i < count; i++) {
      if (status[i] !== TRADE) continue;
      const regime = selectTheorem(entryCost[i], breakEven[i]);
      if (regime === TRADE) continue;
      status[i] = regime;
      entry[i] = switchEntry[i] = NaN;
      switchExit[i] = exit[i];
    }
  }

  return (problem, count) => {
    const { has, model } = problem;
    const options =
      (has.stopLoss ? WITH_STOP : 0) + (has.entryRate ? WITH_ENTRY_RATE : 0) + (has.spot ? WITH_VALUES : 0);
    const { flags } = UNITS[model];
    toKernels(problem, count);
    describeChunk(flags + options);
    solveExits(count);
    selectRegimes(count);
    solveEntries(count);
    solveSwitching();
    if (has.spot) solveValues(count);
    if (flags & EXPONENTIAL_PRICE) priceLevels(count);
    if (fromKernels(problem, count)) fillInDeclined(problem, count, columns);
    return columns;
  };
}

let solver: Solver | undefined;

/** Solves the first `count` staged rows, and returns the columns that hold the results until the next call. */
export function solveOnKernels(problem: Problem, count: number): ResultColumns {
  return (solver ??= bindSolver())(problem, count);
}
