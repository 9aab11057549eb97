// The limit σ → 0, where Y climbs to θ along Y′ = μ(θ − Y) and never comes back, so there is one round trip at most.
import { criticalLevels } from "./rows.js";

/** Enough to reach the smallest double. */
const BISECTIONS = 2200;

/** The row with the limit's answers, in the oracle's form. The costs must not both be zero. */
export function noiseless(row) {
  const { mu, theta, rate, entryCost, exitCost, spot } = row;
  const a = rate / mu;
  const exit = Math.max(criticalLevels(row).sell, exitCost);
  const proceeds = Math.max(0, (theta - exitCost) / (1 + a));
  // Climbing from y to b* is discounted by ((θ − b*)/(θ − y))^a, and θ − b* = a(b* − c_s).
  const logDiscount = (y) => -a * Math.log1p((exit - y) / (a * proceeds));
  const holding = (y) => (y < exit ? proceeds * Math.exp(logDiscount(y)) : y - exitCost);
  // V − y − c_b, in the form that cancels less.
  const profit = (y) =>
    y > proceeds / 2
      ? proceeds * Math.expm1(logDiscount(y)) + (exit - y) - (entryCost + exitCost)
      : holding(y) - y - entryCost;

  // The path only rises, so one enters at once wherever that pays.
  let [low, high] = [0, exit];
  for (let i = 0; i < BISECTIONS && high - low > 1e-15 * high; i++) {
    const middle = (low + high) / 2;
    if (profit(middle) > 0) low = middle;
    else high = middle;
  }
  const margin = entryCost === 0 ? 1 : 1 - entryCost / holding(0);
  const entry = margin > 0 ? low : null;
  const exitValue = holding(spot);
  const entryValue = Math.max(0, exitValue - spot - entryCost);
  const switching = { switchEntry: entry, switchExit: exit, switchEntryValue: entryValue, switchExitValue: exitValue };
  return { ...row, margin, entry, exit, entryValue, exitValue, ...switching };
}
