// Newton's method for a log-likelihood. Derivatives are central differences along axes that each iteration rescales
// to one standard error and makes uncorrelated, so one step size suits any series and any unit.
import { cholesky, combine, dot, moved, solveLower, type Matrix, type Vector } from "./matrix.js";

const MAX_ITERATIONS = 100;
const MAX_HALVINGS = 30;
/** In standard errors. */
const DIFFERENCE_STEP = 0.01;
/** A Newton step this short, in standard errors, leaves an error of about its square. */
const LAST_STEP = 1e-3;

type Objective = (point: Vector) => number;

export interface Maximum {
  point: Vector;
  value: number;
  /** Independent moves of one standard error: the covariance is Σ axis axisᵀ. */
  axes: Matrix;
  converged: boolean;
}

/** The gradient and minus the Hessian (its lower triangle) along the axes. */
function differentiate(objective: Objective, { point, value, axes }: Maximum): { slopes: Vector; curvature: Matrix } {
  const h = DIFFERENCE_STEP;
  const probe = (direction: Vector): { slope: number; bend: number } => {
    const ahead = objective(moved(point, direction, h)) - value;
    const behind = objective(moved(point, direction, -h)) - value;
    return { slope: (ahead - behind) / (2 * h), bend: -(ahead + behind) / (h * h) };
  };
  const along = axes.map(probe);
  const curvature = along.map(({ bend }, i) => [
    ...axes.slice(0, i).map((other, j) => (probe(moved(axes[i], other, 1)).bend - bend - along[j].bend) / 2),
    bend,
  ]);
  return { slopes: along.map(({ slope }) => slope), curvature };
}

/** Levenberg's remedy where the objective is not concave: add to the diagonal until it is. */
function dampedCholesky(curvature: Matrix): Matrix | undefined {
  for (let shift = 0.25; shift < 1e30; shift *= 4) {
    if (cholesky(curvature, shift)) return cholesky(curvature, 2 * shift);
  }
  return undefined;
}

/** The first of step, step/2, step/4, … that gains. */
function climb(objective: Objective, from: Maximum, step: Vector): Pick<Maximum, "point" | "value"> | undefined {
  for (let halvings = 0; halvings < MAX_HALVINGS; halvings++) {
    const point = moved(from.point, step, 2 ** -halvings);
    const value = objective(point);
    if (value > from.value) return { point, value };
  }
  return undefined;
}

/** `objective` is −∞ outside its domain. A search that ends against that edge has not converged. */
export function maximise(objective: Objective, start: Vector, startAxes: Matrix): Maximum {
  let best: Maximum = { point: start, value: objective(start), axes: startAxes, converged: false };
  let shrinks = 0;
  for (let iteration = 0; iteration < MAX_ITERATIONS && shrinks < 8; iteration++) {
    const { slopes, curvature } = differentiate(objective, best);
    const concave = cholesky(curvature);
    const lower = concave ?? dampedCholesky(curvature);
    if (!lower) {
      // A probe left the domain.
      best.axes = best.axes.map((axis) => axis.map((length) => length / 16));
      shrinks++;
      continue;
    }
    best.axes = solveLower(lower, best.axes);
    const column = slopes.map((slope) => [slope]);
    const weights = solveLower(lower, column).flat();
    const step = combine(best.axes, weights);
    const wellScaled = concave?.every((row, i) => row[i] > 0.5 && row[i] < 2);
    if (wellScaled && dot(weights, weights) < LAST_STEP ** 2) {
      const point = moved(best.point, step, 1);
      return { point, value: objective(point), axes: best.axes, converged: true };
    }
    const higher = climb(objective, best, step);
    if (!higher && wellScaled) break;
    best = { ...best, ...higher };
  }
  return best;
}
