// How often the 90% ranges hold the truth, over all the fits that are returned.
import { caseOf, FAMILY_NAMES, HEDGE, MODEL_NAMES, relatedPair } from "./cases.js";
import { library, percent, printRow, unlessRefused } from "./library.js";

const { earnings, fit, fitPair, levelIntervals, simulate, solve, valueIntervals } = library;
const LEVELS = /** @type {const} */ (["entry", "exit", "switchEntry", "switchExit"]);

/** @param {import("./cases.js").Case} example @param {number} paths @param {number} seed */
function fitsOf({ process, years, perYear }, paths, seed) {
  const dt = 1 / perYear;
  return Array.from({ length: paths }, (_, i) => {
    const path = simulate(process, { dt, steps: years * perYear, seed: seed + i });
    return unlessRefused(() => fit(path, { dt, model: process.model }));
  }).filter((fitted) => fitted !== undefined);
}

/** @param {{ low: number, high: number } | null} range @param {number} truth */
const holds = (range, truth) => range !== null && range.low <= truth && truth <= range.high;

/** @param {number} paths @param {number} seed */
export function levels(paths, seed) {
  printRow(["Levels; mu x years", "fits", ...LEVELS, "unbounded"]);
  const cases = [
    ...MODEL_NAMES.map((name) => caseOf(name, 2, 1)),
    ...FAMILY_NAMES.flatMap((name) => [caseOf(name, 4, 1), caseOf(name, 5, 2), caseOf(name, 20, 2)]),
    ...MODEL_NAMES.flatMap((name) => [caseOf(name, 1, 4, 12), caseOf(name, 12, 5, 12)]),
  ];
  cases.forEach((example, row) => {
    const truth = solve({ ...example.process, ...example.terms });
    const ranges = fitsOf(example, paths, seed + row * paths).map((fitted) => levelIntervals(fitted, example.terms));
    const shares = LEVELS.map((name) => {
      const level = truth[name];
      return level === null ? "never" : percent(ranges.filter((all) => holds(all[name], level)).length, ranges.length);
    });
    const unbounded = ranges.filter((all) => LEVELS.some((name) => all[name]?.bounded === false));
    printRow([example.title, ranges.length, ...shares, percent(unbounded.length, ranges.length)]);
  });
}

/**
 * The truth is where the fitted spread stands, at the last prices, when the true spread is at its optimal level.
 * @param {number} paths @param {number} seed
 */
export function pairs(paths, seed) {
  printRow(["Levels of a pair; mu x years", "fits", ...LEVELS]);
  const terms = { rate: 0.05, entryCost: 0.001, exitCost: 0.001 };
  [
    [4, 1],
    [5, 2],
    [20, 2],
    [10, 10],
  ].forEach(([mu, years], row) => {
    const held = Array.from({ length: paths }, (_, i) => {
      const { process, first, second } = relatedPair(mu, years, seed + row * paths + i);
      const fitted = unlessRefused(() => fitPair(first, second, { dt: 1 / 252 }));
      if (!fitted) return undefined;
      const offset = ((HEDGE - fitted.hedge) * second[252 * years]) / second[0];
      const [truth, ranges] = [solve({ ...process, ...terms }), levelIntervals(fitted, terms)];
      return LEVELS.map((name) => holds(ranges[name], (truth[name] ?? NaN) + offset));
    }).filter((levels) => levels !== undefined);
    const shares = LEVELS.map((_, level) => percent(held.filter((levels) => levels[level]).length, held.length));
    printRow([`ou pair, ${mu} x ${years}`, held.length, ...shares]);
  });
}

/** @param {number} paths @param {number} seed */
export function values(paths, seed) {
  printRow(["Repeated trading, flat at the mean", "fits", "in range", "fit/earned", "likely/earned"]);
  const cases = MODEL_NAMES.flatMap((name) => [
    caseOf(name, 2, 1),
    caseOf(name, 4, 1),
    caseOf(name, 5, 2),
    caseOf(name, 20, 2),
  ]);
  cases.forEach((example, row) => {
    const { process, title } = example;
    const terms = { ...example.terms, spot: process.model === "xou" ? Math.exp(process.theta) : process.theta };
    const results = fitsOf(example, paths, seed + row * paths).map((fitted) => ({
      ...valueIntervals(fitted, terms).switchEntryValue,
      earned: earnings(process.model, process, solve({ ...fitted, ...terms }), terms).switchEntryValue,
    }));
    /** @param {"fitted" | "likely" | "earned"} name */
    const total = (name) => results.reduce((sum, result) => sum + result[name], 0);
    const inRange = percent(results.filter((result) => holds(result, result.earned)).length, results.length);
    const ratios = [total("fitted"), total("likely")].map((sum) => (sum / total("earned")).toFixed(2));
    printRow([title, results.length, inRange, ...ratios]);
  });
}
