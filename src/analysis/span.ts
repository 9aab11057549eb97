// Green's function of M χ″ + (mean − v) χ′ − a χ = R between two states. At either end, the outward slope of χ is
//
//     leak · χ(this end) + link · (χ(this end) − χ(other end)) + Σ kernel · R,
//
// and leak, link and kernel are all positive. That keeps the digits which differences of F and G lose in a narrow span.
import { NODES, nodeWeights } from "./panels.js";
import type { Slopes } from "./slopes.js";

export interface Panel {
  nodes: Slopes[];
  width: number;
  /** How much log F rises, and log G falls, from the panel's low end to each node. */
  rise: number[];
  fall: number[];
}

export type Which = "low" | "high";

export interface Side {
  at: Slopes;
  leak: number;
  link: number;
  /** At each node, the quadrature's weight times Green's function. */
  kernel: number[];
}

/** The change from the low end to each node, and from each node to the high end. */
type Growth = Record<Which, number[]>;

/** Each direction is summed from the end where it is small. */
function cumulate(panels: Panel[], partialOf: (panel: Panel) => number[]): Growth {
  const low: number[] = [];
  let passed = 0;
  for (const panel of panels) {
    const partial = partialOf(panel);
    for (let j = 0; j < NODES; j++) low.push(passed + partial[j]);
    passed += partial[NODES - 1];
  }
  const high = low.slice();
  passed = 0;
  for (let k = panels.length - 1; k >= 0; k--) {
    const partial = partialOf(panels[k]);
    for (let j = 0; j < NODES; j++) high[k * NODES + j] = passed + (partial[NODES - 1] - partial[j]);
    passed += partial[NODES - 1];
  }
  return { low, high };
}

export class Span {
  readonly nodes: Slopes[] = [];
  private readonly rise: Growth;
  private readonly fall: Growth;
  /** 1 − (F/G)(low) / (F/G)(high). */
  private readonly whole: number;
  private readonly sides: Partial<Record<Which, Side>> = {};

  /** An open end stands for the end of the line, where χ is only bounded. `remainder` is the t past an open low end. */
  constructor(
    private readonly panels: Panel[],
    private readonly a: number,
    private readonly isOpen: Record<Which, boolean>,
    private readonly remainder: number,
  ) {
    for (const panel of panels) this.nodes.push(...panel.nodes);
    this.rise = cumulate(panels, (panel) => panel.rise);
    this.fall = cumulate(panels, (panel) => panel.fall);
    this.whole = -Math.expm1(-this.rise.high[0] - this.fall.high[0]);
  }

  /** F / F(high) at a node. */
  F(node: number): number {
    return Math.exp(-this.rise.high[node]);
  }

  /** G / G(low) at a node. */
  G(node: number): number {
    return Math.exp(-this.fall.low[node]);
  }

  /** What is left of F, or of G, after taking away the multiple of the other that makes it vanish at `end`. */
  share(end: Which, node: number): number {
    if (end === "low")
      return this.isOpen.low ? 1 : -Math.expm1(-this.rise.low[node] - this.fall.low[node]) / this.whole;
    return this.isOpen.high ? 1 : -Math.expm1(-this.rise.high[node] - this.fall.high[node]) / this.whole;
  }

  side(end: Which): Side {
    return (this.sides[end] ??= this.buildSide(end));
  }

  /**
   * The kernel is the solution that vanishes at the far end, times the stationary density w. The Wronskian supplies
   * that: w F G (p + q) is constant.
   */
  private buildSide(end: Which): Side {
    const { nodes, panels } = this;
    const last = nodes.length - 1;
    const [at, far, farNode, decay] =
      end === "low"
        ? [nodes[0], "high" as const, last, this.rise.low]
        : [nodes[last], "low" as const, 0, this.fall.high];
    const weights = nodeWeights();
    const spread = at.p + at.q;
    const kernel: number[] = [];
    let total = 0;
    for (let i = 0; i <= last; i++) {
      const weight =
        panels[(i / NODES) | 0].width * weights[i % NODES] + (i === 0 && this.isOpen.low ? this.remainder : 0);
      kernel.push((spread / (nodes[i].p + nodes[i].q)) * Math.exp(-decay[i]) * this.share(far, i) * weight);
      total += kernel[i];
    }
    if (this.isOpen[far]) return { at, leak: end === "low" ? at.q : at.p, link: 0, kernel };
    return { at, leak: this.a * total, link: (spread * Math.exp(-decay[farNode])) / this.whole, kernel };
  }
}
