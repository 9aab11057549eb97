// Implicit differentiation of the conditions that fix the levels.
//
// Between levels a value function φ solves Lφ = zφ″ + (β − z)φ′ − aφ = 0, and at a level it meets its reward with
// slope 1. Change a parameter and hold the levels: φ changes by χ, where Lχ = R = −(δL)φ and χ at a level is the change
// in the reward. The slope there is then off by χ′, so the level moves by −χ′/φ″. Green's function gives χ′ as an
// integral of R, which keeps its digits where differences of M and U lose them: narrow bands, small a, large β.
import { VANISHED, type Problem } from "./problem.js";
import { stretch, type Point, type Stretch } from "./stretch.js";

/** The derivatives of one level. `logVariance` scales the term zφ″ alone. */
export type Slopes = Record<"a" | "beta" | "logVariance" | "entryCost" | "exitCost", number>;
/** R for each parameter of L: φ, −φ′ and −zφ″. */
type Sources = Pick<Slopes, "a" | "beta" | "logVariance">;

/** e^−45 of an integrand is nothing. */
const DECAY = 45;
const STILL: Slopes = { a: 0, beta: 0, logVariance: 0, entryCost: 0, exitCost: 0 };

/** The sources of φ = A F − B G, with F and G scaled as in `Point`. */
function sources({ z, f, f1, g, g1, F, G }: Point, A: number, B: number): Sources {
  const rising = A * F * (f / z);
  const falling = B * G * (g / z);
  return { a: A * F - B * G, beta: -(rising + falling), logVariance: falling * g1 - rising * f1 };
}

/** ∫ kernel · R du over a stretch. */
function response({ points, mesh }: Stretch, kernel: (point: Point) => number, R: Sources[]): Sources {
  const weights = points.map(kernel);
  const integral = (name: keyof Sources): number => mesh.integral((_, i) => weights[i] * R[i][name]);
  return { a: integral("a"), beta: integral("beta"), logVariance: integral("logVariance") };
}

/** Σ factor · part, where a part that lacks a parameter adds nothing to it. */
function sum(...terms: [factor: number, part: Partial<Slopes>][]): Slopes {
  const total = { ...STILL };
  for (const [factor, part] of terms) {
    for (const name of Object.keys(part) as (keyof Slopes)[]) total[name] += factor * part[name]!;
  }
  return total;
}

/** −χ′/φ″ at a level z, from χ′ and the sources there. */
function move(slopeError: Slopes, z: number, { logVariance }: Sources): Slopes {
  return sum([z / logVariance, slopeError]);
}

/** B in φ = A F − B G, from φ = d + κ_b and φ′ = 1 at the entry level. At a vanished one only the first holds. */
function fallingPart({ z, f, g, F }: Point, A: number, entryCost: number): number {
  return z > VANISHED ? (z - (z + entryCost) * f) / (f + g) : Math.max(0, A * F - entryCost);
}

/** V = A F on (0, b). Returns χ′(b), whose kernel is wF, and the move of b. */
function exitSlopes({ a, beta, levels }: Problem): { slopeError: Slopes; exit: Slopes } {
  const depth = Math.min(DECAY / beta + Math.sqrt((2 * DECAY) / beta), DECAY);
  const range = stretch(a, beta, Math.min(levels.exit, beta) * Math.exp(-depth), levels.exit);
  const { low, high, points } = range;
  const R = points.map((point) => sources(point, high.z / high.f, 0));
  const slopeError = sum(
    [1, response(range, (point) => point.highKernel, R)],
    // Below the stretch F is flat and the kernel is z^β.
    [low.highKernel / beta, R[0]],
    [-high.f / high.z, { exitCost: 1 }],
  );
  return { slopeError, exit: move(slopeError, high.z, R[R.length - 1]) };
}

/** φ = V − J, with J = B G above d. The kernel wG carries V's error down from b, and J's down from infinity. */
function entrySlopes({ a, beta, entryCost }: Problem, entry: number, exit: number, errorAtExit: Slopes): Slopes {
  if (entry <= VANISHED) return STILL;
  const band = stretch(a, beta, entry, exit);
  const { low, high } = band;
  const A = high.z / high.f;
  const B = fallingPart(low, A, entryCost);
  const R = band.points.map((point) => sources(point, A, B));
  const beyond = stretch(a, beta, exit, Math.max(exit, beta) + DECAY + Math.sqrt(2 * DECAY * beta));
  const beyondR = beyond.points.map((point) => sources(point, 0, B * high.G));
  const slopeError = sum(
    [high.lowKernel, errorAtExit],
    [(-high.lowKernel * high.g) / high.z, { exitCost: 1 }],
    [-1, response(band, (point) => point.lowKernel, R)],
    [-high.lowKernel, response(beyond, (point) => point.lowKernel, beyondR)],
    [-low.g / low.z, { entryCost: 1 }],
  );
  return move(slopeError, entry, R[0]);
}

/** φ = Ṽ − J̃ on (d̃, b̃). Each level's kernel is w times the solution that vanishes at the other level. */
function switchingSlopes({ a, beta, entryCost, exitCost }: Problem, entry: number, exit: number): [Slopes, Slopes] {
  if (entryCost + exitCost === 0) {
    // Both levels are β/(1 + a), and the band opens like the cube root of the costs.
    const centre = { a: -beta / (1 + a) ** 2, beta: 1 / (1 + a), logVariance: 0 };
    return [
      { ...centre, entryCost: -Infinity, exitCost: -Infinity },
      { ...centre, entryCost: Infinity, exitCost: Infinity },
    ];
  }
  const band = stretch(a, beta, Math.max(entry, VANISHED), exit);
  const { low, high, points, mesh } = band;
  const A = (high.z + (high.z - exitCost) * high.g) / (high.f + high.g);
  const B = fallingPart(low, A, entryCost);
  const R = points.map((point) => sources(point, A, B));
  // Where A F − B G cancels, integrate its slope. Not elsewhere: F may grow there faster than the panels resolve.
  const rises = mesh.fromLow((_, i) => -points[i].z * R[i].beta);
  for (const [i, { F, G }] of points.entries()) {
    if (B * G > 0.9 * A * F) R[i].a = low.z + entryCost + rises[i];
  }

  const gap = (rise: number): number => Math.expm1(-rise) / Math.expm1(-high.below);
  const [lowSpread, highSpread] = [low, high].map(({ z, f, g }) => (f + g) / z / -Math.expm1(-high.below));
  const echo = Math.exp(-high.below);
  const errorAtEntry = sum(
    [-1, response(band, (point) => point.lowKernel * gap(point.above), R)],
    [-1, { entryCost: low.g / low.z + lowSpread * echo, exitCost: lowSpread * low.F }],
  );
  const errorAtExit = sum(
    [1, response(band, (point) => point.highKernel * gap(point.below), R)],
    [-1, { entryCost: highSpread * high.G, exitCost: high.f / high.z + highSpread * echo }],
  );
  return [entry > VANISHED ? move(errorAtEntry, entry, R[0]) : STILL, move(errorAtExit, exit, R[R.length - 1])];
}

export function levelSlopes(problem: Problem): {
  entry: Slopes | null;
  exit: Slopes;
  switchEntry: Slopes | null;
  switchExit: Slopes;
} {
  const { levels } = problem;
  const { slopeError, exit } = exitSlopes(problem);
  if (levels.regime === "never-enter") return { entry: null, exit, switchEntry: null, switchExit: exit };
  const [switchEntry, switchExit] = switchingSlopes(problem, levels.switchEntry, levels.switchExit);
  return { entry: entrySlopes(problem, levels.entry, levels.exit, slopeError), exit, switchEntry, switchExit };
}
