const FAILURES_SHOWN = 10;

let failures = 0;

/** @param {string} what @param {object} row */
export function fail(what, row) {
  if (++failures <= FAILURES_SHOWN) console.error(`${what}: ${JSON.stringify(row)}`);
  process.exitCode = 1;
}

/** @param {(string | number)[]} cells */
export function printLine(...cells) {
  console.log(cells.map((cell, i) => (i === 0 ? String(cell).padEnd(20) : String(cell).padStart(16))).join(""));
}

/** @param {string[]} cells */
export function printHeading(...cells) {
  console.log();
  printLine(...cells);
}

/** @param {number[]} scores */
export function worst(scores) {
  if (scores.length === 0) return "not run";
  const score = Math.max(...scores);
  return score < Infinity ? score.toPrecision(2) : "no answer";
}
