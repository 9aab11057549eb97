// The worst errors against the oracle: of the public interface, of the fallback alone, and of the GSL baseline.
import { BASELINE_BETA, buildBaseline, runBaseline } from "../baseline.js";
import { FIELDS, tabulate } from "../workloads.js";
import { fail, printHeading, printLine, worst } from "./report.js";
import { oracle, readCases, rowTools } from "./solvers.js";

/** @typedef {import("./solvers.js").Row} Row */
/** @typedef {import("./solvers.js").Solvers} Solvers */
/** @typedef {{ levels: number, values: number }} Score */

const { levelScore, logScore, oracleFamilies, specialCases, valueScore } = oracle;
const { fellerRatio, inputsOf, LEVELS, pick } = rowTools;

const HEADINGS = ["rows", "passing", "levels", "values", "fallback levels", "fallback values"];

/** @param {number[]} scores */
const passing = (scores) => scores.filter((score) => score <= 1).length;

/** A wrong regime has a level where none should be, or the reverse. @type {(who: string, want: Row, got: Row) => Score} */
function scoreAnswer(who, want, got) {
  const score = { levels: levelScore(want, got), values: valueScore(want, got) };
  if (!(score.levels <= 1 && score.values <= 1)) fail(`${who} is out of tolerance`, inputsOf(want));
  return score;
}

/** @param {Solvers} solvers @param {Row[]} rows */
function scoreRows({ batch, alone }, rows) {
  const answers = batch(rows.map(inputsOf));
  return rows.map((want, i) => ({
    api: scoreAnswer("the public interface", want, answers[i]),
    fallback: scoreAnswer("the fallback", want, alone(inputsOf(want))),
  }));
}

/** @param {{ api: Score, fallback: Score }[]} scores */
function cells(scores) {
  const [ours, alone] = [scores.map(({ api }) => api), scores.map(({ fallback }) => fallback)];
  const errors = [ours, alone].flatMap((group) => [
    group.map(({ levels }) => levels),
    group.map(({ values }) => values),
  ]);
  return [scores.length, passing(ours.map(({ levels, values }) => Math.max(levels, values))), ...errors.map(worst)];
}

/** Scores the plain CIR rows that the baseline finishes in reasonable time. @param {Row[]} family @returns {number[]} */
function scoreBaseline(family) {
  const rows = family.filter((row) => !("model" in row) && fellerRatio(row) <= BASELINE_BETA);
  if (rows.length === 0) return [];
  const { levels } = runBaseline(tabulate(rows.length, (i) => pick(rows[i], FIELDS)));
  return rows.map((want, i) => {
    const [entry, exit, switchEntry, switchExit] = levels.subarray(LEVELS.length * i);
    return levelScore(want, { entry, exit, switchEntry, switchExit });
  });
}

/** @param {Solvers} solvers @param {boolean} wantsBaseline */
export function reportFamilies(solvers, wantsBaseline) {
  const withBaseline = wantsBaseline && buildBaseline();
  const results = [...oracleFamilies()].map(([name, rows]) => ({
    name,
    ours: scoreRows(solvers, rows),
    baseline: withBaseline ? scoreBaseline(rows) : [],
  }));
  results.push({ name: "all", ours: results.flatMap((r) => r.ours), baseline: results.flatMap((r) => r.baseline) });
  printHeading("family", ...HEADINGS, ...(withBaseline ? ["GSL passing", "GSL levels"] : []));
  for (const { name, ours, baseline } of results) {
    const theirs = baseline.length > 0 ? [`${passing(baseline)} of ${baseline.length}`, worst(baseline)] : [];
    printLine(name, ...cells(ours), ...theirs);
  }
  if (withBaseline)
    console.log(`GSL solves plain CIR only, and is too slow above β = ${BASELINE_BETA.toExponential()}.`);
}

/** A line for each row of a file that the oracle has completed. @param {Solvers} solvers @param {string} path */
export function reportFile(solvers, path) {
  /** @type {Row[]} */
  const rows = readCases(path);
  printHeading("row", ...HEADINGS.slice(2));
  scoreRows(solvers, rows).forEach((score, i) => printLine(rows[i].family ?? i + 1, ...cells([score]).slice(2)));
}

/** @param {Solvers} solvers */
export function reportSpecialFunctions({ api }) {
  /** @type {Row[]} */
  const cases = specialCases();
  printHeading("function", "rows", "passing", "worst");
  for (const [name, f] of Object.entries({ logM: api.logKummerM, logU: api.logTricomiU })) {
    const scores = cases.map((row) => logScore(row[name], f(row.a, row.b, row.z)));
    cases.forEach((row, i) => scores[i] <= 1 || fail(`${name} is out of tolerance`, row));
    printLine(name, cases.length, passing(scores), worst(scores));
  }
}
