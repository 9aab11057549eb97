import { asymptoticGrowth, type Direction } from "./asymptotic.js";
import type { Equation, Place } from "./equation.js";

/** Each reuse adds a rounding. */
const MOST_REUSES = 12;

/** ∫ |u′/u| on one side of the turning zone. A search moves the ends by less and less, so the last result is mended. */
export class Outskirts {
  private last?: { from: Place; to: Place; total: number; reuses: number };

  constructor(
    private readonly equation: Equation,
    private readonly direction: Direction,
  ) {}

  growth(from: Place, to: Place, enough: number): number {
    const { equation, last } = this;
    let total = NaN;
    let reuses = 0;
    if (last && last.reuses < MOST_REUSES) {
      const moved = Math.abs(equation.distance(last.from, from)) + Math.abs(equation.distance(last.to, to));
      if (moved < 0.2 * equation.distance(from, to)) {
        const [below, above] = [this.signed(from, last.from, enough), this.signed(last.to, to, enough)];
        if (Math.abs(below) + Math.abs(above) < last.total / 2) total = last.total + (below + above);
        reuses = last.reuses + (moved > 0 ? 1 : 0);
      }
    }
    if (Number.isNaN(total)) [total, reuses] = [this.signed(from, to, enough), 0];
    // An integral that was cut short cannot be mended.
    if (total < enough) this.last = { from, to, total, reuses };
    return total;
  }

  private signed(from: Place, to: Place, enough: number): number {
    const { equation, direction } = this;
    const length = equation.distance(from, to);
    if (length < 0) return -asymptoticGrowth(equation, to, from, direction, enough);
    return length && asymptoticGrowth(equation, from, to, direction, enough);
  }
}
