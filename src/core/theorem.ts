import { NEVER_ENTER, TRADE, UNSUPPORTED } from "../../assembly/solver/layout.js";
import type { Status } from "./status.js";

/**
 * Theorems 3.3 and 3.4 of the paper: never enter if c_b ≥ V(0), else trade. Their other condition, y_b ≤ 0, implies
 * that one. Both arguments are in one unit, or both are logarithms.
 */
export function selectTheorem(entryCost: number, valueAtZero: number): Status {
  if (entryCost < valueAtZero) return TRADE;
  return entryCost >= valueAtZero ? NEVER_ENTER : UNSUPPORTED;
}
