// The band's levels and what it earns. A cycle's Laplace transform is exp(−∫(F′/F − G′/G) dz) over the band. Its first
// two terms in a give the mean time T = S(exit) − S(entry), and the variance 2∫ SPREAD dS, with SPREAD as in peak.ts but at
// each point. Integrating that by parts leaves the integrals of sweep.ts.
import { exp } from "../elementary";
import { both, square } from "../lanes";
import { COLUMN, read, write } from "../solver/rows/cells";
import { ENTRY, EXIT, MEAN } from "../solver/rows/chunk";
import { List, pairAt, pairedLength } from "../solver/rows/lists";
import { variance } from "../solver/solutions/equation";
import { findPeak, peakMass, peakSkew, peakSpread } from "./peak";
import { growthOf, offsetAt } from "./shape";
import { sweep, sweptScale, sweptSquares } from "./sweep";
import { WIDTH } from "./width";

/** In the unit of the price, and of time 1/μ. */
export const PROFIT_RATE = memory.data(COLUMN, 64);
export const CYCLE_TIME = memory.data(COLUMN, 64);
export const PROFIT_VARIANCE = memory.data(COLUMN, 64);

/** Also writes ENTRY and EXIT, as distances in t from the mean. */
export function findCycles(rows: List): void {
  for (let i = 0, count = pairedLength(rows); i < count; i += 2) {
    const pair = pairAt(rows, i);
    const width = read(WIDTH, pair);
    const height = both(1 / 2) * square(width);
    const top = offsetAt(pair, width);
    const foot = offsetAt(pair, -width);
    findPeak(pair);
    sweep(pair, top, 1, height);
    const above = sweptScale;
    const squaresAbove = sweptSquares;
    sweep(pair, foot, -1, height);
    const scale = above + sweptScale;

    const s = growthOf(pair);
    const v = variance(read(MEAN, pair));
    const rarity = exp(height);
    // The rate is h′/S′ at either end. This is the rate without costs.
    const freeRate = (v * exp(square(s))) / peakMass;
    // Var(T)/T over e^height. `sweptSquares` over `scale` is free of that factor.
    const inside = ((v * (squaresAbove + sweptSquares)) / scale) & (scale > both(0));
    const dispersion = (both(2) * (peakSpread + inside)) / rarity + peakSkew * (above - sweptScale);
    write(ENTRY, pair, s + foot);
    write(EXIT, pair, s + top);
    write(PROFIT_RATE, pair, freeRate / rarity);
    write(CYCLE_TIME, pair, peakMass * scale * rarity);
    // By renewal theory, rate²·Var(T)/T.
    write(PROFIT_VARIANCE, pair, (square(freeRate) * dispersion) / rarity);
  }
}
