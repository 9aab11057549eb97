// `npm run accuracy`: the errors against the oracle, a sweep of each domain, a search for the worst rows, and each kernel.
import { writeFileSync } from "node:fs";
import { Command, InvalidArgumentError, Option, Argument } from "commander";
import { DOMAINS, REGIONS } from "../domains.js";
import { reportFamilies, reportFile, reportSpecialFunctions } from "./oracle.js";
import { reportSearch } from "./search.js";
import { reportSolutions } from "./solutions.js";
import { loadSolvers } from "./solvers.js";
import { reportStages } from "./stages.js";
import { reportSweep } from "./sweep.js";

const PARTS = ["oracle", "sweep", "search", "kernels"];

/** @param {string} text */
function parseCount(text) {
  if (!/^[1-9]\d*$/.test(String(Number(text)))) throw new InvalidArgumentError("It must be a whole number above 0.");
  return Number(text);
}

const command = new Command("npm run accuracy --")
  .addArgument(new Argument("[parts...]", "what to run; the default is all").choices(PARTS))
  .addOption(new Option("--domain <names...>", "sweep and search only these").choices(Object.keys(REGIONS)))
  .option("--rows <count>", "random rows of each domain in the sweep", parseCount, 1e6)
  .option("--tries <count>", "rows of each domain that the search solves", parseCount, 2e4)
  .option("--seed <seed>", "for the sweep and the search", parseCount, 1)
  .option("--worst <file>", "write the search's worst rows, as input for test/reference/generate.py")
  .option("--score <file>", "only score the rows that test/reference/generate.py wrote to this file")
  .option("--no-gsl", "leave out the GSL baseline")
  .option("--source", "bundle src/core afresh instead of loading dist")
  .parse();

const { domain, rows, tries, seed, worst, score, gsl, source } = command.opts();
const parts = score ? [] : command.args.length > 0 ? command.args : PARTS;
const solvers = await loadSolvers(Boolean(source));

console.log("Errors are the worst in each group, over the tolerance of docs/accuracy.md: 1 or less passes.");
if (score) reportFile(solvers, score);
if (parts.includes("oracle")) {
  reportFamilies(solvers, gsl);
  reportSpecialFunctions(solvers);
}
if (parts.includes("sweep")) reportSweep(solvers, domain ?? Object.keys(DOMAINS), rows, seed);
if (parts.includes("search")) {
  const found = reportSearch(solvers, domain ?? Object.keys(REGIONS), tries, seed);
  if (worst) writeFileSync(worst, found.map((row) => `${JSON.stringify(row)}\n`).join(""));
}
if (parts.includes("kernels")) {
  await reportSolutions(seed);
  reportStages(solvers, seed);
}
