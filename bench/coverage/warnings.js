// How often a series that does not revert passes with no warning, and how often a sound one is doubted.
import { caseOf, FAMILY_NAMES, MODEL_NAMES } from "./cases.js";
import { library, percent, printRow, unlessRefused } from "./library.js";

const { fit, fitPair, Random, simulate } = library;
const dt = 1 / 252;

/** @param {InstanceType<typeof Random>} random @param {number} steps @param {number} volatility */
function geometricWalk(random, steps, volatility) {
  let log = 0;
  return new Float64Array(steps + 1).map(() => 100 * Math.exp((log += volatility * Math.sqrt(dt) * random.normal())));
}

/** @param {number} paths @param {number} seed */
export function walks(paths, seed) {
  printRow(["Geometric walks with no warning", ...MODEL_NAMES, "ou pair"]);
  const random = new Random(seed);
  for (const volatility of [0.2, 0.8]) {
    for (const years of [1, 5]) {
      const trusted = [0, 0, 0, 0];
      for (let path = 0; path < paths; path++) {
        const [first, second] = [0, 1].map(() => geometricWalk(random, 252 * years, volatility));
        const fits = [
          ...MODEL_NAMES.map((model) => () => fit(first, { dt, model })),
          () => fitPair(first, second, { dt }),
        ];
        fits.forEach((run, i) => (trusted[i] += Number(unlessRefused(run)?.warnings.length === 0)));
      }
      printRow([`volatility ${100 * volatility}%, ${years} years`, ...trusted.map((count) => percent(count, paths))]);
    }
  }
}

/** @param {number} paths @param {number} seed */
export function clean(paths, seed) {
  printRow(["Clean series warned about", "fits", "data", "weak"]);
  FAMILY_NAMES.filter((name) => !name.startsWith("ou, ")).forEach((name, row) => {
    const { title, process, years } = caseOf(name, 8, 5);
    const fits = Array.from({ length: paths }, (_, i) => {
      const path = simulate(process, { dt, steps: 252 * years, seed: seed + row * paths + i });
      return unlessRefused(() => fit(path, { dt, model: process.model })) ?? [];
    }).flat();
    const shares = [false, true].map((isWeak) => {
      const warned = fits.filter(({ warnings }) => warnings.some((text) => text.includes("is weak") === isWeak));
      return percent(warned.length, fits.length);
    });
    printRow([title, fits.length, ...shares]);
  });
}
