import { chunkInputs, solveStaged } from "./chunk.js";
import { VALUE_FIELDS } from "./fields.js";
import { unsupportedReason } from "./limits.js";
import { Status } from "./status.js";
import type { Levels, Parameters, Solution, Values } from "./types.js";
import { fieldError, givenFields } from "./validate.js";

/** The optimal levels for one set of parameters, and the values at `spot` if it is given. */
export function solve(parameters: Parameters & { spot: number }): Levels & Values;
export function solve(parameters: Parameters): Solution;
export function solve(parameters: Parameters): Solution {
  const staged = chunkInputs();
  givenFields(parameters).forEach((name, field) => {
    const error = fieldError(name, parameters[name]);
    if (error) throw error;
    staged[field][0] = parameters[name]!;
  });
  const withValues = parameters.spot !== undefined;
  const row = solveStaged(1, withValues);
  if (row.status[0] === Status.Unsupported) throw new RangeError(`unsupported: ${unsupportedReason(parameters)}`);

  const exit = row.exit[0];
  const switchExit = row.switchExit[0];
  const solution: Solution =
    row.status[0] === Status.Trade
      ? { regime: "trade", entry: row.entry[0], exit, switchEntry: row.switchEntry[0], switchExit }
      : { regime: "never-enter", entry: null, exit, switchEntry: null, switchExit };
  if (withValues) for (const name of VALUE_FIELDS) solution[name] = row[name][0];
  return solution;
}
