// Tabulates the first guesses of assembly/solver/levels/guess.ts with the fallback solver, one node an octave.
import { MARKETS } from "../src/core/fallback/markets.js";
import { Problem } from "../src/core/fallback/problem.js";
import { bottom, entryLevel, freeExit, gainOf, turningLevel } from "../src/core/fallback/round-trip.js";

const LAYOUT = {
  LOWEST_A_OCTAVE: -24,
  A_NODES: 35,
  LOWEST_SHAPE_OCTAVE: -26,
  SHAPE_NODES: 54,
  TABLES: 2,
  UNITS_PER_OCTAVE: 128,
};

/** Below this the CIR table goes on in a straight line. */
const LOWEST_BETA = 2 ** -11;

/** The exit's height above max(y_s, κ_s), and the entry's depth below y_b in t. */
function distances(
  model: "cir" | "ou",
  a: number,
  mean: number,
  entryCost: number,
  exitCost: number,
): [number, number] {
  // These make the kernels' unit 1 in both models.
  const market = MARKETS[model]({ mu: 1, theta: mean, sigma: Math.SQRT2 });
  const problem = new Problem(market, a, { entryCost, exitCost });
  const turn = turningLevel(problem);
  const exit = freeExit(problem, turn, market.locate(exitCost));
  const entry = entryLevel(problem, problem, gainOf(problem, exit, undefined), bottom(problem), turn, exit);
  const entryBound = market.locate((mean - a * entryCost) / (1 + a));
  return [market.level(exit.t) - Math.max(market.level(turn.t), exitCost), entryBound.t - entry.t];
}

/** The two distances at no cost, and how each cost raises the square of the second. */
function cirGuesses(a: number, beta: number): number[] {
  if (beta < LOWEST_BETA) {
    const [near, far] = [cirGuesses(a, LOWEST_BETA), cirGuesses(a, 2 * LOWEST_BETA)];
    return near.map((guess, i) => guess * (guess / far[i]) ** Math.log2(LOWEST_BETA / beta));
  }
  const [height, depth] = distances("cir", a, beta, 0, 0);
  const cost = (0.03 * beta) / (1 + a) / Math.sqrt(1 + beta);
  const rise = ([, deeper]: [number, number]): number => (deeper * deeper - depth * depth) / cost;
  return [height, depth, rise(distances("cir", a, beta, cost, 0)), rise(distances("cir", a, beta, 0, cost))];
}

/** OU's shape has the exit cost in it already, and the rest depends on the sum of the costs alone. */
function ouGuesses(a: number, shape: number): number[] {
  const mean = Math.sqrt(shape) - 1 / Math.sqrt(shape);
  const [height, depth] = distances("ou", a, mean, 0, 0);
  const cost = 0.1 / Math.sqrt(1 + a);
  // Far below 0 a cost can bring the entry nearer to y_b, which a logarithm cannot hold.
  const rise = Math.max(distances("ou", a, mean, cost, 0)[1] ** 2 - depth ** 2, 1e-3 * depth ** 2) / cost;
  return [height, depth, rise, rise];
}

/** A difference as bytes to be added up: all but the last are ±127. */
function toBytes(difference: number): number[] {
  const whole = Math.trunc(difference / 127);
  return [...Array<number>(Math.abs(whole)).fill(127 * Math.sign(whole)), difference - 127 * whole];
}

/** AssemblyScript source. An entry is a base-2 logarithm in fixed point, stored as guess.ts explains. */
export function guessTableSource(): string {
  const octaves = (lowest: number, count: number): number[] =>
    Array.from({ length: count }, (_, i) => 2 ** (lowest + i));
  const shapes = octaves(LAYOUT.LOWEST_SHAPE_OCTAVE, LAYOUT.SHAPE_NODES);
  const entries = [cirGuesses, ouGuesses]
    .flatMap((guesses) =>
      octaves(LAYOUT.LOWEST_A_OCTAVE, LAYOUT.A_NODES).flatMap((a) => shapes.flatMap((shape) => guesses(a, shape))),
    )
    .map((guess) => Math.round(Math.log2(guess) * LAYOUT.UNITS_PER_OCTAVE));
  if (!entries.every((entry) => Math.abs(entry) < 2 ** 15)) throw new Error("a guess does not fit in 16 bits");
  const row = 4 * LAYOUT.SHAPE_NODES;
  const at = (n: number): number => entries[n] ?? 0;
  const bytes = entries.flatMap((entry, n) => toBytes(entry - at(n - 4) - at(n - row) + at(n - row - 4)));
  const constants = Object.entries(LAYOUT).map(([name, value]) => `export const ${name} = ${value};\n`);
  return `${constants.join("")}export const DIFFERENCES = memory.data<i8>([${bytes.join(",")}]);\n`;
}
