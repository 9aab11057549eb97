// Piecewise Chebyshev quadrature in u = log z.

const DEGREE = 20;
const NODES = DEGREE + 1;
/** Panels this wide in u still resolve e^u and e^2u. */
const WIDEST = 3;
const MAX_PANELS = 3000;

interface Rule {
  /** From 0 to 1. */
  positions: number[];
  /** partial[i][j] is the weight of node j in the integral from 0 to node i. */
  partial: number[][];
  /** The weights that give the two highest Chebyshev coefficients. */
  highest: number[][];
}

let cachedRule: Rule | undefined;

function buildRule(): Rule {
  const indices = [...Array(NODES).keys()];
  const halved = (i: number): number => (i === 0 || i === DEGREE ? 0.5 : 1);
  // T_k at node i, where x = cos(πi/DEGREE) falls from 1 to −1 as the position rises.
  const chebyshev = (k: number, i: number): number => Math.cos((Math.PI * ((k * i) % (2 * DEGREE))) / DEGREE);
  const coefficients = indices.map((k) => indices.map((j) => (2 / DEGREE) * halved(k) * halved(j) * chebyshev(k, j)));
  // ∫T_k = T_{k+1}/2(k+1) − T_{k−1}/2(k−1)
  const primitive = (k: number, i: number): number =>
    chebyshev(k + 1, i) / (2 * (k + 1)) - (k === 1 ? 0 : chebyshev(k - 1, i) / (2 * (k - 1)));
  return {
    positions: indices.map((i) => Math.sin((Math.PI * i) / (2 * DEGREE)) ** 2),
    partial: indices.map((i) => {
      const areas = indices.map((k) => (primitive(k, 0) - primitive(k, i)) / 2);
      return indices.map((j) => areas.reduce((sum, area, k) => sum + area * coefficients[k][j], 0));
    }),
    highest: coefficients.slice(-2),
  };
}

function rule(): Rule {
  return (cachedRule ??= buildRule());
}

/** Whether positive values at one panel's nodes lie on a polynomial, to within `tolerance` of the least. */
export function isSmooth(values: number[], tolerance: number): boolean {
  const allowed = tolerance * Math.min(...values);
  return rule().highest.every((weights) => Math.abs(weights.reduce((sum, w, j) => sum + w * values[j], 0)) <= allowed);
}

export interface MeshPlan<Node> {
  low: number;
  high: number;
  /** How fast, in u, an integrand may change next to each end. Panels start that fine there and double. */
  rates: [low: number, high: number];
  evaluate(z: number): Node;
  /** A panel that is not resolved is halved. */
  isResolved(nodes: Node[]): boolean;
}

/** Nodes from `low` to `high`, both included, and integrals over them with respect to u. */
export class Mesh<Node> {
  readonly nodes: Node[] = [];
  private readonly widths: number[] = [];

  constructor({ low, high, rates, evaluate, isResolved }: MeshPlan<Node>) {
    const span = (from: number, to: number): number =>
      to < 2 * from ? Math.log1p((to - from) / from) : Math.log(to / from);
    const pending = [[low, high]];
    for (let tried = 0; pending.length > 0; tried++) {
      if (tried > MAX_PANELS) throw new RangeError("unsupported: the quadrature did not converge");
      const [from, to] = pending.pop()!;
      const width = span(from, to);
      if (width <= Math.min(WIDEST, span(low, from) + 4 / rates[0], span(to, high) + 4 / rates[1])) {
        const nodes = rule().positions.map((position) =>
          evaluate(position === 1 ? to : from * Math.exp(position * width)),
        );
        if (isResolved(nodes)) {
          this.nodes.push(...nodes);
          this.widths.push(width);
          continue;
        }
      }
      const middle = Math.sqrt(from) * Math.sqrt(to);
      pending.push([middle, to], [from, middle]);
    }
  }

  /** The integral from `low` to each node. */
  fromLow(integrand: (node: Node, index: number) => number): number[] {
    return accumulate(this.nodes.map(integrand), this.widths);
  }

  /** The integral from each node to `high`. It is summed from that end, so that it is exact where it is small. */
  toHigh(integrand: (node: Node, index: number) => number): number[] {
    return accumulate(this.nodes.map(integrand).reverse(), this.widths.toReversed()).reverse();
  }

  integral(integrand: (node: Node, index: number) => number): number {
    const weights = rule().partial[DEGREE];
    return this.nodes.reduce(
      (sum, node, i) => sum + this.widths[Math.floor(i / NODES)] * weights[i % NODES] * integrand(node, i),
      0,
    );
  }
}

function accumulate(values: number[], widths: number[]): number[] {
  const integrals: number[] = [];
  for (const width of widths) {
    const first = integrals.length;
    const before = integrals[first - 1] ?? 0;
    for (const weights of rule().partial) {
      let sum = 0;
      for (let j = 0; j < NODES; j++) sum += weights[j] * values[first + j];
      integrals.push(before + width * sum);
    }
  }
  return integrals;
}
