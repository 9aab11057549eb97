// Piecewise Chebyshev quadrature along a line.
import type { Line } from "./diffusion.js";

const DEGREE = 20;
export const NODES = DEGREE + 1;
const MAX_PANELS = 3000;
/** The highest coefficients that a panel may have. The error of its integral is some thousand times smaller. */
const UNRESOLVED = 1e-9;
/** A panel resolves a fall of e^−10, and one twice as steep where the integrand is already down by as much. */
const STEEPEST = 10;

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

const dot = (weights: number[], values: number[]): number => {
  let sum = 0;
  for (let j = 0; j < NODES; j++) sum += weights[j] * values[j];
  return sum;
};

/** Whether positive values at one panel's nodes lie on a polynomial. `noise` is their own relative error. */
export function isSmooth(values: number[], noise = 0): boolean {
  const allowed = (UNRESOLVED + noise) * Math.min(...values);
  return rule().highest.every((weights) => Math.abs(dot(weights, values)) <= allowed);
}

/** The weight of each node in the integral over a panel of width 1. */
export const nodeWeights = (): number[] => rule().partial[DEGREE];

/** The integral from a panel's low end to each of its nodes. */
export function partialIntegrals(values: number[], width: number): number[] {
  const integrals: number[] = [];
  for (const weights of rule().partial) integrals.push(width * dot(weights, values));
  return integrals;
}

/** An end of a mesh, and how fast in t an integrand may change next to it. Panels start that fine there, and double. */
export interface Edge {
  v: number;
  pace: number;
}

/** Covers `low` to `high`. `build` gets a panel's states and its width in t; where it gives nothing, the panel is halved. */
export function mesh<Panel>(
  line: Line,
  low: Edge,
  high: Edge,
  build: (states: number[], width: number) => Panel | undefined,
): Panel[] {
  const panels: Panel[] = [];
  const pending = [[low.v, high.v]];
  for (let tried = 0; pending.length > 0; tried++) {
    if (tried > MAX_PANELS) throw new RangeError("unsupported: the quadrature did not converge");
    const [from, to] = pending.pop()!;
    const width = line.distance(from, to);
    const allowed = Math.min(
      line.widest,
      line.distance(low.v, from) + STEEPEST / low.pace,
      line.distance(to, high.v) + STEEPEST / high.pace,
    );
    const panel =
      width <= allowed &&
      build(
        rule().positions.map((position) => (position === 1 ? to : line.advance(from, position * width))),
        width,
      );
    if (panel) {
      panels.push(panel);
    } else {
      const middle = line.advance(from, width / 2);
      pending.push([middle, to], [from, middle]);
    }
  }
  return panels;
}
