// The worst errors against the oracle, beside the GSL baseline's, and a sweep of the whole domain.
import { BASELINE_BETA, buildBaseline, runBaseline } from "./baseline.js";
import { FIELDS, tabulate, wholeDomain } from "./workloads.js";

/** @typedef {Record<string, number>} Row */

/** @param {string} path */
const load = (path) => import(new URL(path, import.meta.url).href);

/** @type {typeof import("../src/index.js")} */
const { logKummerM, logTricomiU, solveBatch, Status } = await load("../dist/index.js");
const { levelScore, logScore, oracleFamilies, pastFullAccuracy, specialCases, valueScore } =
  await load("../test/core/oracle.js");
const { fellerRatio, inOrder, INPUTS, LEVELS, pick, rowAt, VALUES } = await load("../test/core/rows.js");

const SWEEP = { batches: 100, rows: 10_000 };
const FAILURES_SHOWN = 5;

let failures = 0;

/** @param {string} what @param {Row} row */
function fail(what, row) {
  if (++failures <= FAILURES_SHOWN) console.error(`${what}: ${JSON.stringify(row)}`);
  process.exitCode = 1;
}

/** @param {(string | number)[]} cells */
function printLine(...cells) {
  console.log(cells.map((cell, i) => (i === 0 ? String(cell).padEnd(16) : String(cell).padStart(14))).join(""));
}

/** @param {number[]} scores */
const passing = (scores) => scores.filter((score) => score <= 1).length;

/** @param {number[]} scores */
function worst(scores) {
  if (scores.length === 0) return "not run";
  const score = Math.max(...scores);
  return score < Infinity ? score.toPrecision(2) : "no answer";
}

/** @param {Row[]} rows */
function scoreSolver(rows) {
  const result = solveBatch(rows.map((row) => pick(row, INPUTS)));
  return rows.map((want, i) => {
    const got = rowAt(i, result);
    const sameRegime = got.status === (want.enters ? Status.Trade : Status.NeverEnter);
    const score = { levels: sameRegime ? levelScore(want, got) : Infinity, values: valueScore(want, got) };
    if (!(score.levels <= 1 && score.values <= 1)) fail("out of tolerance", pick(want, INPUTS));
    return { ...score, region: regionOf(want) };
  });
}

/** Scores the rows that the baseline finishes in reasonable time. @param {Row[]} family @returns {number[]} */
function scoreBaseline(family) {
  const rows = family.filter((row) => fellerRatio(row) <= BASELINE_BETA);
  if (rows.length === 0) return [];
  const { levels } = runBaseline(tabulate(rows.length, (i) => pick(rows[i], FIELDS)));
  return rows.map((want, i) => {
    const [entry, exit, switchEntry, switchExit] = levels.subarray(LEVELS.length * i);
    return levelScore(want, { entry, exit, switchEntry, switchExit });
  });
}

const families = [...oracleFamilies()].map(([name, rows]) => ({ name, rows, ours: scoreSolver(rows) }));

function reportFamilies() {
  const withBaseline = buildBaseline();
  const results = families.map(({ name, rows, ours }) => ({
    name,
    ours,
    baseline: withBaseline ? scoreBaseline(rows) : [],
  }));
  results.push({ name: "all", ours: results.flatMap((r) => r.ours), baseline: results.flatMap((r) => r.baseline) });

  console.log(
    "Worst error over tolerance; 1 or less passes. Tolerances: levels 1e-12, values 1e-11, 1e-9 past β = 1e8.\n",
  );
  printLine("family", "rows", "passing", "levels", "values", ...(withBaseline ? ["GSL passing", "GSL levels"] : []));
  for (const { name, ours, baseline } of results) {
    const [levels, values] = [ours.map((score) => score.levels), ours.map((score) => score.values)];
    const passed = passing(ours.map((score) => Math.max(score.levels, score.values)));
    const theirs = withBaseline ? [`${passing(baseline)} of ${baseline.length}`, worst(baseline)] : [];
    printLine(name, ours.length, passed, worst(levels), worst(values), ...theirs);
  }
  if (withBaseline) console.log(`GSL is too slow to run on rows with β above ${BASELINE_BETA.toExponential()}.`);
}

/** The first region of docs/accuracy.md that holds the row. @param {Row} row */
function regionOf(row) {
  const beta = fellerRatio(row);
  const [entry, spot] = [row.entry, row.spot].map((level) => (level / row.theta) * beta);
  if (pastFullAccuracy(row)) return "β > 1e8";
  if (beta > 2 ** 17) return "large β";
  if (row.exit > 100 * (row.exit - row.exitCost)) return "large exit cost";
  if (row.enters && entry < 1e-250) return "vanishing entry";
  if (spot > beta + 12 * Math.sqrt(beta) + 150) return "large spot";
  return beta < 1 ? "β < 1" : "β ≥ 1";
}

function reportRegions() {
  const all = families.flatMap(({ ours }) => ours);
  console.log();
  printLine("region", "rows", "levels", "values");
  for (const region of new Set(all.map((score) => score.region))) {
    const scores = all.filter((score) => score.region === region);
    printLine(
      region,
      scores.length,
      worst(scores.map(({ levels }) => levels)),
      worst(scores.map(({ values }) => values)),
    );
  }
}

function reportSpecialFunctions() {
  /** @type {Row[]} */
  const cases = specialCases();
  console.log();
  printLine("function", "rows", "passing", "worst");
  for (const [name, f] of Object.entries({ logM: logKummerM, logU: logTricomiU })) {
    const scores = cases.map((row) => logScore(row[name], f(row.a, row.b, row.z)));
    cases.forEach((row, i) => scores[i] <= 1 || fail(`${name} out of tolerance`, row));
    printLine(name, cases.length, passing(scores), worst(scores));
  }
}

function reportSweep() {
  const counts = { unsupported: 0, "out of order": 0 };
  for (let seed = 1; seed <= SWEEP.batches; seed++) {
    const table = wholeDomain(SWEEP.rows, seed);
    const result = solveBatch(table);
    for (let i = 0; i < SWEEP.rows; i++) {
      const row = rowAt(i, table, result);
      if (inOrder(row) && VALUES.every((/** @type {string} */ name) => Number.isFinite(row[name]))) continue;
      const fault = row.status === Status.Unsupported ? "unsupported" : "out of order";
      counts[fault]++;
      fail(fault, pick(row, INPUTS));
    }
  }
  const found = Object.entries(counts).map(([fault, count]) => `${count} ${fault}`);
  console.log(`\n${SWEEP.batches * SWEEP.rows} random rows of the whole domain: ${found.join(", ")}`);
}

reportFamilies();
reportRegions();
reportSpecialFunctions();
reportSweep();
