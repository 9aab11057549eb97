// The stopping and switching problems for a birth-and-death chain that approximates the process. No special function.

const MAX_ROUND_TRIPS = 500;

/** Node i of the state, its price, and the variance of its moves. CIR's nodes are dense near 0. */
const GRIDS = {
  cir({ mu, theta, sigma }, steps) {
    // The stationary density falls by e every σ²/2μ, so the wall at the top is out of reach.
    const top = 2 * theta + (15 * sigma ** 2) / (2 * mu);
    return { node: (i) => top * (i / steps) ** 2, price: (x) => x, variance: (x) => sigma ** 2 * x };
  },
  ou({ mu, theta, sigma }, steps) {
    const reach = (8 * sigma) / Math.sqrt(2 * mu);
    return { node: (i) => theta + reach * ((2 * i) / steps - 1), price: (x) => x, variance: () => sigma ** 2 };
  },
  xou: (row, steps) => ({ ...GRIDS.ou(row, steps), price: Math.exp }),
};

/** The price at each node, and rates of jumping up and down that match the drift and the variance. */
function makeChain(row, steps) {
  const { node, price, variance } = GRIDS[row.model ?? "cir"](row, steps);
  const up = new Float64Array(steps + 1);
  const down = new Float64Array(steps + 1);
  for (let i = 0; i <= steps; i++) {
    const [above, below] = [node(i + 1) - node(i), Math.abs(node(i) - node(i - 1))];
    const drift = row.mu * (row.theta - node(i));
    // At CIR's first few nodes the variance is raised, so that no rate is negative.
    const spread = Math.max(variance(node(i)), drift * above);
    up[i] = i < steps ? (spread + drift * below) / (above * (above + below)) : 0;
    down[i] = i > 0 ? (spread - drift * above) / (below * (above + below)) : 0;
  }
  return { y: Float64Array.from(up, (_, i) => price(node(i))), up, down };
}

/**
 * Brennan and Schwartz's elimination: the best value of waiting for a move one way (`step` is 1 or −1). The first
 * `forced` nodes behind pay their reward at once.
 */
function sweep({ up, down }, rate, reward, step, forced) {
  const last = reward.length - 1;
  const [start, toward, away] = step > 0 ? [0, up, down] : [last, down, up];
  // While waiting, u[i] = ratio[i] · u[i + step] + offset[i].
  const ratio = new Float64Array(last + 1);
  const offset = reward.slice();
  for (let n = forced, i = start + n * step, loss = forced > 0 ? 1 : 0; n <= last; n++, i += step) {
    const leak = rate + away[i] * loss;
    loss = leak / (leak + toward[i]);
    ratio[i] = 1 - loss;
    offset[i] = forced > 0 ? (away[i] * offset[i - step]) / (leak + toward[i]) : 0;
  }
  const value = new Float64Array(last + 1);
  for (let n = 0, i = last - start, ahead = 0; n <= last; n++, i -= step) {
    ahead = value[i] = Math.max(reward[i], ratio[i] * ahead + offset[i]);
  }
  return value;
}

/**
 * Solves min((r − L)u, u − reward) = 0, taking the nodes to act on as one interval. `residual` measures that equation,
 * so a wrong assumption shows.
 */
function stop(chain, rate, reward, steps, forced = 0) {
  const { y, up, down } = chain;
  const last = y.length - 1;
  const [value, other = value] = steps.map((step) => sweep(chain, rate, reward, step, forced));
  for (let i = 0; i <= last; i++) value[i] = Math.max(value[i], other[i]);
  let [low, high, residual] = [NaN, NaN, 0];
  for (let i = forced; i <= last; i++) {
    const waiting =
      (up[i] * value[Math.min(i + 1, last)] + down[i] * value[Math.max(i - 1, 0)]) / (rate + up[i] + down[i]);
    residual = Math.max(residual, Math.abs(value[i] - Math.max(waiting, reward[i])));
    if (value[i] === reward[i]) [low, high] = [Number.isNaN(low) ? y[i] : low, y[i]];
  }
  return { low, high, value, residual };
}

/** The levels (NaN for none), the four values at the prices `y`, the largest residual, and the stop moved to a node. */
export function solveByDifferences(row, steps) {
  const chain = makeChain(row, steps);
  const { y } = chain;
  const stopped = y.findIndex((price) => price > (row.stopLoss ?? -Infinity));
  const sell = (flat) =>
    stop(
      chain,
      row.rate,
      flat.map((u, i) => u + y[i] - row.exitCost),
      [1],
      stopped,
    );
  const buy = (holding, rate) =>
    stop(
      chain,
      rate,
      holding.map((u, i) => u - y[i] - row.entryCost),
      [1, -1],
    );
  const lowestSale = ({ low }) => (low === y[stopped] ? y[stopped - 1] : low);
  const exit = sell(new Float64Array(steps + 1));
  const entry = buy(exit.value, row.entryRate ?? row.rate);
  // Allowing one more round trip at a time converges to the switching problem.
  let flat = buy(exit.value, row.rate);
  for (let trips = 1; trips < MAX_ROUND_TRIPS; trips++) {
    const before = flat.value[steps / 4];
    const holding = sell(flat.value);
    flat = buy(holding.value, row.rate);
    if (flat.value[steps / 4] - before > 1e-9 * before) continue;
    const parts = Object.entries({ entry, exit, switchEntry: flat, switchExit: holding });
    return {
      y,
      stopLoss: y[stopped - 1],
      residual: Math.max(...parts.map(([, part]) => part.residual)),
      ...{ entry: entry.high, entryFloor: entry.low, switchEntry: flat.high, switchEntryFloor: flat.low },
      ...{ exit: lowestSale(exit), switchExit: lowestSale(holding) },
      ...Object.fromEntries(parts.map(([name, part]) => [`${name}Value`, part.value])),
    };
  }
  throw new Error(`the switching values had not settled after ${MAX_ROUND_TRIPS} round trips`);
}
