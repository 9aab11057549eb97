import { solveOnKernels } from "./chunk.js";
import { unsupportedReason } from "./limits.js";
import { solveLongRunChunk } from "./long-run.js";
import { problemOf, type Goal } from "./problem.js";
import type { ChunkSolver } from "./rows.js";
import { staging } from "./staging.js";
import { Status, STATUS_WORDS } from "./status.js";
import type {
  Levels,
  LongRunParameters,
  LongRunSolution,
  Parameters,
  Solution,
  Values,
  WithFloors,
  WithSpot,
} from "./types.js";
import { fieldError } from "./validate.js";

function solveOne(parameters: LongRunParameters & Partial<Parameters>, goal: Goal, solver: ChunkSolver): object {
  const problem = problemOf(parameters, goal);
  const staged = staging();
  for (const name of problem.inputs) {
    const value = parameters[name]!;
    const error = fieldError(name, value, problem.model);
    if (error) throw error;
    staged[name][0] = value;
  }
  const row = solver(problem, 1);
  if (row.status[0] === Status.Unsupported) throw new RangeError(`unsupported: ${unsupportedReason(parameters)}`);

  const solution: Record<string, unknown> = goal === "timing" ? { regime: STATUS_WORDS[row.status[0]] } : {};
  for (const name of problem.results) {
    const value = row[name]![0];
    solution[name] = Number.isNaN(value) ? null : value;
  }
  return solution;
}

/** The optimal levels for one set of parameters, and the values at `spot` if it is given. */
export function solve(parameters: Parameters & WithFloors & WithSpot): Required<Levels> & Values;
export function solve(parameters: Parameters & WithFloors): Required<Levels> & Partial<Values>;
export function solve(parameters: Parameters & WithSpot): Levels & Values;
export function solve(parameters: Parameters): Solution;
export function solve(parameters: Parameters): object {
  return solveOne(parameters, "timing", solveOnKernels);
}

/** The band for repeated trading that earns most in a unit of time, with no discounting. */
export function solveLongRun(parameters: LongRunParameters): LongRunSolution {
  return solveOne(parameters, "long-run", solveLongRunChunk) as LongRunSolution;
}
