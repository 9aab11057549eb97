import { Status } from "./status.js";

/**
 * Theorems 3.3 and 3.4 of the paper: never enter if c_b ≥ V(0), else trade. Their other condition, y_b ≤ 0, implies
 * that one. Both arguments are in one unit, or both are logarithms.
 */
export function selectTheorem(entryCost: number, valueAtZero: number): Status {
  if (entryCost < valueAtZero) return Status.Trade;
  return entryCost >= valueAtZero ? Status.NeverEnter : Status.Unsupported;
}
