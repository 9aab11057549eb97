// F = M(a,β,z) and G = U(a,β,z) between two levels. Both overflow, so all is built from their logarithmic slopes.
import { Branch } from "../core/fallback/branch.js";
import { isSmooth, Mesh } from "./panels.js";

/** Each is positive. */
interface Slopes {
  z: number;
  /** z F′/F */
  f: number;
  /** −z G′/G */
  g: number;
  /** z F″/F′ */
  f1: number;
  /** −z G″/G′ */
  g1: number;
}

export interface Point extends Slopes {
  /** F(z) / F(high) */
  F: number;
  /** G(z) / G(low) */
  G: number;
  /** wG / wG(low), where w = z^β e^−z makes the equation self-adjoint in u = log z. */
  lowKernel: number;
  /** wF / wF(high) */
  highKernel: number;
  /** How much log(F/G) rises from `low` to here, and from here to `high`. */
  below: number;
  above: number;
}

export interface Stretch {
  low: Point;
  high: Point;
  points: Point[];
  mesh: Mesh<unknown>;
}

/**
 * F′ and G′ are M and U at (a + 1, β + 1), and the equation ties the two slopes: f1 = az/f + z − β, g1 = az/g + β − z.
 * Each is used in the direction in which it only adds.
 */
function slopeFunction(a: number, beta: number): (z: number) => Slopes {
  const [F, G] = [new Branch(a, beta, 1), new Branch(a, beta, -1)];
  const [dF, dG] = [new Branch(a + 1, beta + 1, 1), new Branch(a + 1, beta + 1, -1)];
  return (z) => {
    if (z < beta) {
      const [f1, g] = [z * dF.slope(z), z * G.slope(z)];
      return { z, f: (a * z) / (f1 + (beta - z)), f1, g, g1: a * (z / g) + (beta - z) };
    }
    const [f, g1] = [z * F.slope(z), z * dG.slope(z)];
    return { z, f, f1: a * (z / f) + (z - beta), g: (a * z) / (g1 + (z - beta)), g1 };
  };
}

/** What a panel may leave unresolved. Rounding z to a double moves a slope by about √β ulps. */
export function panelTolerance(beta: number): number {
  return 1e-11 + 1e-14 * Math.sqrt(beta);
}

export function stretch(a: number, beta: number, low: number, high: number): Stretch {
  const slopesAt = slopeFunction(a, beta);
  const [start, end] = [slopesAt(low), slopesAt(high)];
  const tolerance = panelTolerance(beta);
  const mesh = new Mesh({
    low,
    high,
    rates: [1 + start.f + start.g, 1 + end.f + end.g],
    evaluate: slopesAt,
    isResolved: (nodes) =>
      (["f", "g"] as const).every((name) =>
        isSmooth(
          nodes.map((node) => node[name]),
          tolerance,
        ),
      ),
  });
  const [fBelow, fAbove] = [mesh.fromLow(({ f }) => f), mesh.toHigh(({ f }) => f)];
  const [gBelow, gAbove] = [mesh.fromLow(({ g }) => g), mesh.toHigh(({ g }) => g)];
  // By the Wronskian, w F G (f + g) / z is constant.
  const spread = ({ z, f, g }: Slopes): number => (f + g) / z;
  const points = mesh.nodes.map((node, i) => ({
    ...node,
    F: Math.exp(-fAbove[i]),
    G: Math.exp(-gBelow[i]),
    lowKernel: (spread(start) / spread(node)) * Math.exp(-fBelow[i]),
    highKernel: (spread(end) / spread(node)) * Math.exp(-gAbove[i]),
    below: fBelow[i] + gBelow[i],
    above: fAbove[i] + gAbove[i],
  }));
  return { low: points[0], high: points[points.length - 1], points, mesh };
}
