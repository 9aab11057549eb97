// How often a series that does not revert passes with no warning, how often a sound one is doubted,
// and how often a fault is named.
import { caseOf, geometricWalk, MODEL_NAMES, relatedPair } from "./cases.js";
import { library, percent, printRow, unlessRefused } from "./library.js";

const { fit, fitPair, Random, simulate } = library;
const dt = 1 / 252;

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

/** The warnings of a fit, or the message of its refusal. @param {() => { warnings: string[] }} run */
function wordsOf(run) {
  try {
    return run().warnings.join("\n");
  } catch (error) {
    if (error instanceof RangeError) return error.message;
    throw error;
  }
}

/** @param {number} paths @param {number} seed @param {(seed: number) => boolean} holds */
const shareOf = (paths, seed, holds) =>
  percent(Array.from({ length: paths }, (_, i) => holds(seed + i)).filter(Boolean).length, paths);

const ABOUT_DATA = /outlier|jumps|rounded|unchanged|undo/;

/** @param {number} paths @param {number} seed */
export function clean(paths, seed) {
  const spans = [1, 5];
  printRow(["Clean series whose data is doubted", ...spans.map((years) => `${years} years`)]);
  /** @type {[string, (years: number, seed: number) => { warnings: string[] }][]} */
  const rows = /** @type {const} */ ([...MODEL_NAMES, "cir, reaches 0"]).map((name) => [
    name,
    (years, seed) => {
      const { process } = caseOf(name, 8, years);
      return fit(simulate(process, { dt, steps: 252 * years, seed }), { dt, model: process.model });
    },
  ]);
  rows.push([
    "ou pair",
    (years, seed) => {
      const { first, second } = relatedPair(8, years, seed);
      return fitPair(first, second, { dt });
    },
  ]);
  rows.forEach(([title, run], row) => {
    const doubted = (/** @type {number} */ years) =>
      shareOf(paths, seed + row * paths, (own) => ABOUT_DATA.test(wordsOf(() => run(years, own))));
    printRow([title, ...spans.map(doubted)]);
  });
}

/** @typedef {(path: Float64Array, at: number) => [spoiled: Float64Array, expected: string]} Fault */

/** @param {number} factor @returns {Fault} */
const tick = (factor) => (path, at) => [path.with(at, path[at] * factor), `[${at}] is an outlier`];

/** @param {number} factor @returns {Fault} */
const split = (factor) => (path, at) => [path.map((value, i) => (i < at ? value : value * factor)), `[${at}] jumps`];

/** @type {Record<string, Fault>} */
const FAULTS = {
  "one price x 10": tick(10),
  "one price x 2": tick(2),
  "one price x 0.5": tick(0.5),
  "a split of 2 for 1": split(0.5),
  "a split of 10 for 1": split(0.1),
  "rounding to whole numbers": (path) => [path.map(Math.round), "coarsely rounded"],
};

/** Each is near 20, and moves by about 4% a day. */
const PRICES = /** @type {const} */ ([
  { model: "cir", mu: 4, theta: 20, sigma: 2.8 },
  { model: "ou", mu: 8, theta: 20, sigma: 12.5 },
  { model: "xou", mu: 4, theta: 3, sigma: 0.63 },
]);

/** @param {number} paths @param {number} seed */
export function faults(paths, seed) {
  printRow(["Faults named, in 5 years of days", ...PRICES.map(({ model }) => model)]);
  for (const [title, spoil] of Object.entries(FAULTS)) {
    const shares = PRICES.map((process) =>
      shareOf(paths, seed, (own) => {
        const [series, expected] = spoil(simulate(process, { dt, steps: 1260, seed: own }), 2 + ((own * 389) % 1257));
        return wordsOf(() => fit(series, { dt, model: process.model })).includes(expected);
      }),
    );
    printRow([title, ...shares]);
  }
}
