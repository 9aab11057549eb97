/** Nodes on (0, 1) with weights that sum to 1. */
export interface GaussRule {
  nodes: number[];
  weights: number[];
}

const rules = new Map<number, GaussRule>();

/** The Gauss–Legendre rule, by Newton's method on the Legendre polynomial (DLMF 3.5(v)). */
export function gaussRule(order: number): GaussRule {
  let rule = rules.get(order);
  if (rule) return rule;
  rules.set(order, (rule = { nodes: [], weights: [] }));
  for (let i = 0; i < order; i++) {
    let x = Math.cos((Math.PI * (i + 0.75)) / (order + 0.5));
    let slope = 1;
    for (let step = 0; step < 6; step++) {
      let [before, value] = [1, x];
      for (let n = 2; n <= order; n++) [before, value] = [value, ((2 * n - 1) * x * value - (n - 1) * before) / n];
      slope = (order * (before - x * value)) / ((1 - x) * (1 + x));
      x -= value / slope;
    }
    rule.nodes.push((1 - x) / 2);
    rule.weights.push(1 / ((1 - x) * (1 + x) * slope * slope));
  }
  return rule;
}

const runningRules = new Map<number, number[][]>();

/** Row i holds the integrals from 0 to node i of the Lagrange polynomials; a last row, those from 0 to 1. */
function runningRule(order: number): number[][] {
  const { nodes, weights } = gaussRule(order);
  const lagrange = (j: number, x: number): number =>
    nodes.reduce((product, node, k) => (k === j ? product : (product * (x - node)) / (nodes[j] - node)), 1);
  const upTo = (end: number): number[] =>
    nodes.map((_, j) => end * nodes.reduce((sum, node, k) => sum + weights[k] * lagrange(j, end * node), 0));
  return [...nodes.map(upTo), weights];
}

/** `start` plus the integral of a function up to each node and then up to 1, given its values at the nodes. */
export function runningIntegral(start: number, values: number[]): number[] {
  let rule = runningRules.get(values.length);
  if (!rule) runningRules.set(values.length, (rule = runningRule(values.length)));
  return rule.map((row) => {
    let sum = 0;
    for (let j = 0; j < row.length; j++) sum += row[j] * values[j];
    return start + sum;
  });
}
