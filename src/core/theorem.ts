import { DECLINED, NEVER_ENTER, TRADE } from "../../assembly/solver/layout.js";

/**
 * Never enter if no entry repays its cost, else trade. For CIR without a stop the cost that breaks even is V(0), and
 * these are Theorems 3.3 and 3.4 of the paper; their other condition, y_b ≤ 0, implies this one.
 */
export function selectTheorem(entryCost: number, breakEven: number): number {
  if (entryCost < breakEven) return TRADE;
  return entryCost >= breakEven ? NEVER_ENTER : DECLINED;
}
