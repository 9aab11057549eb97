// Each kernel of the levels, values and long run against the fallback: the figures in their opening comments.
import { DOMAINS, domainRows } from "../domains.js";
import { printHeading, printLine, worst } from "./report.js";
import { oracle, rowTools } from "./solvers.js";

const ROWS = 20_000;

/** Each kernel's domains, and the results that it gives. @type {Record<string, [RegExp, string[]]>} */
const STAGES = {
  "plain/exit": [/^(cir|ou)$/, ["exit"]],
  "plain/entry": [/^(cir|ou)$/, ["entry"]],
  "general/exit": [/stop|^xou$/, ["exit"]],
  "general/entry": [/stop|rate|^xou$/, ["entry"]],
  "general/floors": [/stop|^xou(?!-long)/, rowTools.FLOORS],
  band: [/^(?!.*long)/, ["switchEntry", "switchExit"]],
  values: [/^(?!.*long)/, rowTools.VALUES],
  "long-run": [/long/, rowTools.LONG_RUN],
};

/** @param {import("./solvers.js").Solvers} solvers @param {number} seed */
export function reportStages({ batch, alone }, seed) {
  /** @type {Record<string, number>} */
  const errors = {};
  for (const domain of Object.keys(DOMAINS)) {
    const rows = /** @type {import("./solvers.js").Row[]} */ (/** @type {unknown} */ (domainRows(domain, ROWS, seed)));
    const stages = Object.entries(STAGES).filter(([, [domains]]) => domains.test(domain));
    batch(rows).forEach((got, i) => {
      const answer = alone(rows[i]);
      const want = rowTools.asOracleRow(answer, () => alone({ ...rows[i], spot: 0 }).exitValue);
      for (const [stage, [, results]] of stages) {
        const mixed = { ...answer, ...rowTools.pick(got, results) };
        errors[stage] = Math.max(errors[stage] ?? 0, oracle.levelScore(want, mixed), oracle.valueScore(want, mixed));
      }
    });
  }
  printHeading("kernel", "rows a domain", "worst");
  for (const stage of Object.keys(STAGES)) printLine(stage, ROWS, worst([errors[stage]]));
}
