import type { Line } from "./diffusion.js";
import { isSmooth, mesh, partialIntegrals, type Edge } from "./panels.js";
import { slopeFunction, type Slopes } from "./slopes.js";
import { Span, type Panel } from "./span.js";

/** F and G at one discount rate. Panels end at the `cuts`, so that spans between any of them share their nodes. */
export class Solutions {
  private readonly slopesAt: (v: number) => Slopes;
  private readonly cuts: number[];
  private readonly pieces: Panel[][] = [];

  constructor(
    private readonly line: Line,
    private readonly a: number,
    cuts: number[],
  ) {
    this.slopesAt = slopeFunction(line, a);
    this.cuts = [...new Set([-Infinity, ...cuts, Infinity])].sort((x, y) => x - y);
  }

  /** Between two cuts. An infinite one is the end of the line. */
  span(from: number, to: number): Span {
    if (!(from < to)) throw new RangeError("unsupported: two levels are too close to tell apart");
    const panels: Panel[] = [];
    for (let i = this.cuts.indexOf(from); this.cuts[i] < to; i++) panels.push(...(this.pieces[i] ??= this.piece(i)));
    return new Span(panels, this.a, { low: from === -Infinity, high: to === Infinity }, this.line.remainder);
  }

  private piece(index: number): Panel[] {
    const { line, a, slopesAt } = this;
    const [from, to] = this.cuts.slice(index);
    const edge = (v: number): Edge => {
      const { p, q } = slopesAt(v);
      return { v, pace: line.pace + line.variance(v) * (p + q) };
    };
    const low = from === -Infinity ? { v: line.bottom(to, a), pace: 0 } : edge(from);
    const high = to === Infinity ? { v: line.top(from), pace: 0 } : edge(to);
    return mesh(line, low, high, (states, width) => {
      const nodes: Slopes[] = [];
      const f: number[] = [];
      const g: number[] = [];
      for (const v of states) {
        const node = slopesAt(v);
        nodes.push(node);
        f.push(line.variance(v) * node.p);
        g.push(line.variance(v) * node.q);
      }
      if (!isSmooth(f) || !isSmooth(g)) return undefined;
      return { nodes, width, rise: partialIntegrals(f, width), fall: partialIntegrals(g, width) };
    });
  }
}
