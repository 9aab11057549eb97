// Random rows of each domain must all be solved, with their levels in order.
import { REGIONS, domainTable } from "../domains.js";
import { fail, printHeading, printLine } from "./report.js";
import { rowTools } from "./solvers.js";

const BATCH_ROWS = 10_000;

/** @param {import("./solvers.js").Solvers} solvers @param {string[]} domains @param {number} rows @param {number} seed */
export function reportSweep({ api }, domains, rows, seed) {
  const { inputsOf, isSound, rowAt } = rowTools;
  printHeading("random rows of", "rows", "never-enter", "unsupported", "out of order");
  for (const name of domains) {
    const { model, longRun } = REGIONS[name];
    const solveMany = /** @type {(table: object) => object} */ (longRun ? api.solveLongRunBatch : api.solveBatch);
    const counts = { never: 0, unsupported: 0, "out of order": 0 };
    for (let done = 0; done < rows; done += BATCH_ROWS) {
      const count = Math.min(BATCH_ROWS, rows - done);
      const table = domainTable(name, count, 1009 * seed + done / BATCH_ROWS);
      const result = solveMany(table);
      for (let i = 0; i < count; i++) {
        const row = Object.assign(rowAt(i, table, result), { model });
        if (row.status === api.Status.NeverEnter) counts.never++;
        if (isSound(row)) continue;
        const fault = row.status > api.Status.NeverEnter ? "unsupported" : "out of order";
        counts[fault]++;
        fail(fault, inputsOf(row));
      }
    }
    printLine(name, rows, ...Object.values(counts));
  }
}
