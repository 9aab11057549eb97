// Climbs toward the rows of each domain on which the public interface and the fallback alone disagree most.
import { REGIONS } from "../domains.js";
import { seededRandom } from "../workloads.js";
import { fail, printHeading, printLine, worst } from "./report.js";
import { oracle, rowTools } from "./solvers.js";

/** @typedef {import("./solvers.js").Row} Row */
/** @typedef {import("./solvers.js").Solvers} Solvers */
/** @typedef {"levels" | "values"} Kind */
/** @typedef {{ draws: number[], row: Row, same: boolean } & Record<Kind, number>} Trial */

/** No domain takes more draws for a row. */
const DRAWS = 16;
/** For levels and for values each. */
const CLIMBERS = 6;
const RANDOM_SHARE = 0.4;
const NUDGED = ["entryCost", "exitCost", "entryRate"];
const NUDGE = 1 + 4 * Number.EPSILON;

/** @type {Record<Kind, (want: Row, got: Row) => number>} */
const SCORES = { levels: oracle.levelScore, values: oracle.valueScore };
const KINDS = /** @type {Kind[]} */ (Object.keys(SCORES));

/** @param {Solvers} solvers @param {string} domain @param {number[][]} points @returns {Trial[]} */
function attempt({ batch, alone }, domain, points) {
  const { model, row: makeRow } = REGIONS[domain];
  /** @type {Row[]} */
  const rows = points.map((draws) => {
    let used = 0;
    return Object.assign(
      makeRow(() => draws[used++]),
      { model },
    );
  });
  return batch(rows).map((got, i) => {
    const row = rows[i];
    const answer = alone(row);
    const want = rowTools.asOracleRow(answer, () => alone({ ...row, spot: 0 }).exitValue);
    const [levels, values] = KINDS.map((kind) => {
      if (answer.status > 1 || got.status > 1) return Infinity;
      const score = SCORES[kind](want, got);
      if (score < 0.1) return score;
      // Where the last digit of these inputs moves the exact answer by more than the tolerance, that move is the tolerance.
      const nudged = NUDGED.filter((name) => name in row).map((name) => [name, row[name] * NUDGE]);
      const moved = alone({ ...row, ...Object.fromEntries(nudged) });
      if (moved.status > 1) return Infinity;
      return moved.status === answer.status ? score / Math.max(1, SCORES[kind](want, moved)) : 0;
    });
    return { draws: points[i], row, levels, values, same: levels + values === 0 };
  });
}

/** The worst trial of each kind, and the share of random rows on which the solvers gave the same bits. */
function climb(/** @type {Solvers} */ solvers, /** @type {string} */ domain, /** @type {number} */ tries, seed = 1) {
  const random = seededRandom(seed);
  const starts = Math.max(CLIMBERS, Math.ceil(RANDOM_SHARE * tries));
  const sample = attempt(
    solvers,
    domain,
    Array.from({ length: starts }, () => Array.from({ length: DRAWS }, random)),
  );
  const climbers = KINDS.flatMap((kind) =>
    sample
      .toSorted((x, y) => y[kind] - x[kind] || 0)
      .slice(0, CLIMBERS)
      .map((trial) => ({ kind, trial })),
  );
  /** Moves some draws, by steps of every size from the whole range down. @param {number[]} draws */
  function mutate(draws) {
    const step = 10 ** (-4 * random());
    return draws.map((u) => (random() < 0.3 ? Math.max(0, Math.min(u + step * (2 * random() - 1), 1 - 2 ** -32)) : u));
  }
  for (let used = starts; used < tries; used += climbers.length) {
    attempt(
      solvers,
      domain,
      climbers.map(({ trial }) => mutate(trial.draws)),
    ).forEach((trial, i) => {
      if (trial[climbers[i].kind] > climbers[i].trial[climbers[i].kind]) climbers[i].trial = trial;
    });
  }
  const [levels, values] = KINDS.map((kind) =>
    climbers.map(({ trial }) => trial).reduce((x, y) => (y[kind] > x[kind] ? y : x)),
  );
  return { levels, values, same: sample.filter(({ same }) => same).length / starts };
}

/** Returns the worst rows found. @param {Solvers} solvers @param {string[]} domains @param {number} tries @param {number} seed */
export function reportSearch(solvers, domains, tries, seed) {
  printHeading("search of", "rows", "levels", "values", "same bits");
  const found = domains.flatMap((domain) => {
    const result = climb(solvers, domain, tries, seed);
    const errors = KINDS.map((kind) => worst([result[kind][kind]]));
    printLine(domain, tries, ...errors, `${(100 * result.same).toFixed(1)}%`);
    return KINDS.map((kind) => {
      const { row, [kind]: score } = result[kind];
      if (!(score <= 1)) fail(`the solvers' ${kind} disagree`, row);
      return { family: `${domain} ${kind}`, ...row };
    });
  });
  console.log(
    "The errors are between the public interface and the fallback. Rows that the kernels decline have the same bits.",
  );
  return found;
}
