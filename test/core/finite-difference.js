// The stopping and switching problems for a birth-and-death chain that approximates the process. No special function.

const MAX_ROUND_TRIPS = 500;

/** Nodes from 0 to `top`, dense near 0, and rates of jumping up and down that match the drift and the variance. */
function makeChain({ mu, theta, sigma, rate }, top, steps) {
  const node = (i) => top * (i / steps) ** 2;
  const y = Float64Array.from({ length: steps + 1 }, (_, i) => node(i));
  const up = new Float64Array(steps + 1);
  const down = new Float64Array(steps + 1);
  for (let i = 0; i <= steps; i++) {
    const [above, below] = [node(i + 1) - y[i], Math.abs(y[i] - node(i - 1))];
    const drift = mu * (theta - y[i]);
    // At the first few nodes the variance is raised, so that no rate is negative.
    const variance = Math.max(sigma ** 2 * y[i], drift * above);
    up[i] = i < steps ? (variance + drift * below) / (above * (above + below)) : 0;
    down[i] = (variance - drift * above) / (below * (above + below));
  }
  return { y, up, down, rate };
}

/**
 * Solves min((r − L)u, u − reward) = 0 by Brennan and Schwartz's elimination, which takes stopping to be optimal at
 * one end only. `residual` measures that equation, so a wrong assumption shows.
 */
function stop({ y, up, down, rate }, reward, end) {
  const last = y.length - 1;
  const [start, step, toward, away] = end === "high" ? [0, 1, up, down] : [last, -1, down, up];
  // While waiting, u[i] = ratio[i] · u[i + step].
  const ratio = new Float64Array(last + 1);
  for (let n = 0, i = start, loss = 0; n <= last; n++, i += step) {
    const leak = rate + away[i] * loss;
    loss = leak / (leak + toward[i]);
    ratio[i] = 1 - loss;
  }
  const value = new Float64Array(last + 1);
  let level = NaN;
  for (let n = 0, i = last - start, ahead = 0; n <= last; n++, i -= step) {
    if (reward[i] > ratio[i] * ahead) level = y[i];
    ahead = value[i] = Math.max(reward[i], ratio[i] * ahead);
  }
  let residual = 0;
  for (let i = 0; i <= last; i++) {
    const waiting =
      (up[i] * value[Math.min(i + 1, last)] + down[i] * value[Math.max(i - 1, 0)]) / (rate + up[i] + down[i]);
    residual = Math.max(residual, Math.abs(value[i] - Math.max(waiting, reward[i])));
  }
  return { level, value, residual };
}

/** The four levels (NaN for none), the four values at the nodes `y`, and the largest residual. */
export function solveByDifferences(row, top, steps) {
  const chain = makeChain(row, top, steps);
  const reward = new Float64Array(steps + 1);
  function act(next, sign, cost) {
    for (let i = 0; i <= steps; i++) reward[i] = next[i] + sign * chain.y[i] - cost;
    return stop(chain, reward, sign > 0 ? "high" : "low");
  }
  const exit = act(new Float64Array(steps + 1), 1, row.exitCost);
  const entry = act(exit.value, -1, row.entryCost);
  // Allowing one more round trip at a time converges to the switching problem.
  let [holding, flat] = [exit, entry];
  for (let trips = 1; trips < MAX_ROUND_TRIPS; trips++) {
    const before = flat.value[0];
    holding = act(flat.value, 1, row.exitCost);
    flat = act(holding.value, -1, row.entryCost);
    if (flat.value[0] - before > 1e-11 * before) continue;
    const parts = Object.entries({ entry, exit, switchEntry: flat, switchExit: holding });
    return {
      y: chain.y,
      residual: Math.max(...parts.map(([, part]) => part.residual)),
      ...Object.fromEntries(parts.map(([name, part]) => [name, part.level])),
      ...Object.fromEntries(parts.map(([name, part]) => [`${name}Value`, part.value])),
    };
  }
  throw new Error(`the switching values had not settled after ${MAX_ROUND_TRIPS} round trips`);
}
