// Tabulates the kernels' first guesses with the fallback solver, one node an octave in a and in β.
import { entryLevel, exitLevel } from "../src/core/fallback/levels.js";
import { Model } from "../src/core/fallback/model.js";

const LAYOUT = { LOWEST_A_OCTAVE: -24, A_NODES: 35, LOWEST_BETA_OCTAVE: -10, BETA_NODES: 28, UNITS_PER_OCTAVE: 512 };

/** b* − y_s and −log(d* / y_b). */
function distances(a: number, beta: number, entryCost: number, exitCost: number): [number, number] {
  const model = new Model({ a, beta, entryCost, exitCost, exitCostResidue: 0 });
  const exit = exitLevel(model);
  return [exit - model.exitBound, -entryLevel(model, exit)];
}

/** The two distances at zero cost, and how each cost raises the square of the second, which is nearly linear in it. */
function guessesAt(a: number, beta: number): number[] {
  const [height, depth] = distances(a, beta, 0, 0);
  const cost = (0.01 * beta) / (1 + a) / Math.sqrt(1 + beta);
  const rise = ([, deeper]: [number, number]): number => (deeper * deeper - depth * depth) / cost;
  return [height, depth, rise(distances(a, beta, cost, 0)), rise(distances(a, beta, 0, cost))];
}

/** AssemblyScript source. Each entry is a base-2 logarithm in fixed point. */
export function guessTableSource(): string {
  const entries: number[] = [];
  for (let i = 0; i < LAYOUT.A_NODES; i++) {
    for (let j = 0; j < LAYOUT.BETA_NODES; j++) {
      const guesses = guessesAt(2 ** (LAYOUT.LOWEST_A_OCTAVE + i), 2 ** (LAYOUT.LOWEST_BETA_OCTAVE + j));
      entries.push(...guesses.map((guess) => Math.round(Math.log2(guess) * LAYOUT.UNITS_PER_OCTAVE)));
    }
  }
  if (!entries.every((entry) => Math.abs(entry) < 2 ** 15)) throw new Error("a guess does not fit in 16 bits");
  const constants = Object.entries(LAYOUT).map(([name, value]) => `export const ${name} = ${value};\n`);
  return `${constants.join("")}export const GUESS_TABLE = memory.data<i16>([${entries.join(",")}], 8);\n`;
}
