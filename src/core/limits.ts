// The rows that the solver accepts. docs/accuracy.md states these limits to users.
import { DEFAULT_MODEL } from "./models.js";
import type { LongRunParameters, ModelName, Parameters } from "./types.js";

const SMALLEST_INPUT = 1e-305;
const SMALLEST_A = 1e-9;
const LARGEST_A = 1e4;
const SMALLEST_BETA = 1e-4;
/** Relative to theta. */
const SMALLEST_COST = 1e-200;
const LARGEST_LEVEL = 1e100;

/** With exitCost this near theta, V(0) turns on differences that doubles cannot hold once β passes the limit. */
const KNIFE_EDGE = { width: 1e-6, beta: 1e16 };

/** β = 2μθ/σ², in an order that does not overflow for any unit of level or time. */
export const fellerRatio = (mu: number, theta: number, sigma: number): number => 2 * (mu / sigma) * (theta / sigma);

/** The limit that a valid row is past, or undefined. */
function exceededLimit(
  mu: number,
  theta: number,
  sigma: number,
  rate: number,
  entryCost: number,
  exitCost: number,
  spot: number,
): string | undefined {
  if (mu < SMALLEST_INPUT || theta < SMALLEST_INPUT || sigma < SMALLEST_INPUT || rate < SMALLEST_INPUT) {
    return "mu, theta, sigma and rate must each be at least 1e-305";
  }
  if (!(rate >= SMALLEST_A * mu && rate <= LARGEST_A * mu)) return "rate/mu must be from 1e-9 to 1e4";
  const beta = fellerRatio(mu, theta, sigma);
  if (!(beta >= SMALLEST_BETA)) return "2*mu*theta/sigma^2 must be at least 1e-4";
  if ((entryCost > 0 && entryCost < SMALLEST_COST * theta) || (exitCost > 0 && exitCost < SMALLEST_COST * theta)) {
    return "a cost must be 0 or at least 1e-200 times theta";
  }
  if (exitCost > LARGEST_LEVEL * theta || spot > LARGEST_LEVEL * theta) {
    return "exitCost and spot must be at most 1e100 times theta";
  }
  if (beta > KNIFE_EDGE.beta && Math.abs(exitCost - theta) < KNIFE_EDGE.width * theta) {
    return "2*mu*theta/sigma^2 must be at most 1e16 when exitCost is within a millionth of theta";
  }
  return undefined;
}

/** The long run has no rate. */
type Row = LongRunParameters & Partial<Parameters>;

interface Limits {
  passed(row: Row): string | undefined;
  /** The quantity besides rate/mu that the limits speak of. */
  scale(row: Row): [name: string, value: number];
}

const within = (x: number, low: number, high: number): boolean => x >= low && x <= high;
const deviation = ({ mu, sigma }: Row): number => sigma / (Math.SQRT2 * Math.sqrt(mu));
const deviationScale: Limits["scale"] = (row) => ["s = sigma/sqrt(2*mu)", deviation(row)];
const costsWithin = ({ entryCost, exitCost }: Row, unit: number, most: number): boolean =>
  [entryCost, exitCost].every((cost) => cost === 0 || within(cost / unit, SMALLEST_COST, most));

const LIMITS: Record<ModelName, Limits> = {
  cir: {
    passed: ({ mu, theta, sigma, rate = mu, entryCost, exitCost, spot = 0 }) =>
      exceededLimit(mu, theta, sigma, rate, entryCost, exitCost, spot),
    scale: ({ mu, theta, sigma }) => ["2*mu*theta/sigma^2", fellerRatio(mu, theta, sigma)],
  },
  ou: {
    passed(row) {
      const s = deviation(row);
      if (!within(s, 1e-290, 1e290)) return "s must be from 1e-290 to 1e290";
      if (Math.abs(row.theta) > 1e12 * s) return "theta must be within 1e12 times s of 0";
      if (!costsWithin(row, s, 1e12)) return "a cost must be 0 or from 1e-200 to 1e12 times s";
      return Math.abs(row.spot ?? 0) > LARGEST_LEVEL * s ? "spot must be within 1e100 times s of 0" : undefined;
    },
    scale: deviationScale,
  },
  xou: {
    passed(row) {
      const { mu, theta, rate = mu } = row;
      if (!within(deviation(row), 1e-6, 5)) return "s must be from 1e-6 to 5";
      if (Math.abs(theta) > 600) return "theta, the mean of the logarithm, must be from -600 to 600";
      if (rate > 100 * mu) return "rate/mu must be at most 100";
      const fits = costsWithin(row, Math.exp(theta), LARGEST_LEVEL);
      return fits ? undefined : "a cost must be 0 or from 1e-200 to 1e100 times exp(theta)";
    },
    scale: deviationScale,
  },
};

/** The limit that a valid row of any problem is past, or undefined. */
export function limitPassed(row: Row): string | undefined {
  const passed = LIMITS[row.model ?? DEFAULT_MODEL].passed(row);
  const rate = (["rate", "entryRate"] as const).find(
    (name) => !within(row[name] ?? row.mu, SMALLEST_A * row.mu, LARGEST_A * row.mu),
  );
  return passed ?? (rate && `${rate}/mu must be from 1e-9 to 1e4`);
}

/** Why a valid row came back `unsupported`. */
export function unsupportedReason(row: Row): string {
  const cause = limitPassed(row) ?? "a result overflows, or its iteration did not converge";
  const short = (x: number): number => Number(x.toPrecision(4));
  const [name, scale] = LIMITS[row.model ?? DEFAULT_MODEL].scale(row);
  const discount = row.rate === undefined ? "" : `rate/mu = ${short(row.rate / row.mu)}, `;
  return `${cause} (here ${discount}${name} = ${short(scale)}, theta = ${row.theta})`;
}
