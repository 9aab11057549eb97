import { cpus } from "node:os";
// The project's own benchmark uses the same rows, so the figures compare with those in the docs.
import { gridOfSize, scatter } from "../../../bench/workloads.js";
import { solve, solveBatch, solveGrid, Status, type BatchResult } from "../../core/index.js";
import { createPool } from "../../pool/node.js";
import { alignColumns } from "../describe.js";
import { print, remark } from "../print.js";
import { withCommas } from "../progress.js";

export interface BenchOptions {
  rows: number;
  threads?: number;
  json?: boolean;
}

const SINGLE_SOLVES = 10_000;
/** The first run also pays for compiling and for starting workers, so the best one counts. */
const RUNS = 3;

interface Report {
  cpu: string;
  node: string;
  threads: number;
  workloads: { name: string; rows: number; rowsPerSecond: number; poolRowsPerSecond: number }[];
  solveMicroseconds: number;
}

async function bestOf<Result>(run: () => Result | Promise<Result>): Promise<{ seconds: number; result: Result }> {
  let seconds = Infinity;
  let result!: Result;
  for (let attempt = 0; attempt < RUNS; attempt++) {
    const start = performance.now();
    result = await run();
    seconds = Math.min(seconds, (performance.now() - start) / 1000);
  }
  return { seconds, result };
}

async function measureWorkload(
  name: string,
  alone: () => BatchResult,
  inPool: () => Promise<BatchResult>,
): Promise<Report["workloads"][number]> {
  const timings = [await bestOf(alone), await bestOf(inPool)];
  if (timings.some(({ result }) => result.status.some((status) => status > Status.NeverEnter))) {
    throw new Error(`the ${name} workload left rows unsolved, so its timing means nothing`);
  }
  const rows = timings[0].result.length;
  const [rowsPerSecond, poolRowsPerSecond] = timings.map(({ seconds }) => Math.round(rows / seconds));
  return { name, rows, rowsPerSecond, poolRowsPerSecond };
}

async function measure({ rows, threads }: BenchOptions): Promise<Report> {
  const pool = createPool({ threads });
  const axes = gridOfSize(rows);
  const columns = scatter(rows);
  const workloads = [
    await measureWorkload(
      "grid",
      () => solveGrid(axes),
      () => pool.solveGrid(axes),
    ),
    await measureWorkload(
      "scatter",
      () => solveBatch(columns),
      () => pool.solveBatch(columns),
    ),
  ];
  await pool.close();

  const { mu, theta, sigma, rate, entryCost, exitCost } = columns;
  const solves = Math.min(rows, SINGLE_SOLVES);
  const { seconds } = await bestOf(() => {
    for (let i = 0; i < solves; i++) {
      solve({
        mu: mu[i],
        theta: theta[i],
        sigma: sigma[i],
        rate: rate[i],
        entryCost: entryCost[i],
        exitCost: exitCost[i],
      });
    }
  });
  return {
    cpu: cpus()[0]?.model.trim() ?? "unknown",
    node: process.version,
    threads: pool.threads,
    workloads,
    solveMicroseconds: (1e6 * seconds) / solves,
  };
}

function describeReport({ cpu, node, threads, workloads, solveMicroseconds }: Report): string {
  const table = alignColumns([
    ["Workload", "Rows", "One thread", `Pool of ${threads}`, "Speed-up"],
    ...workloads.map(({ name, rows, rowsPerSecond, poolRowsPerSecond }) => [
      name,
      withCommas(rows),
      `${withCommas(rowsPerSecond)} rows/s`,
      `${withCommas(poolRowsPerSecond)} rows/s`,
      (poolRowsPerSecond / rowsPerSecond).toFixed(2),
    ]),
  ]);
  const single = `One solve() takes ${solveMicroseconds.toFixed(1)} µs.`;
  return [`${cpu}, Node ${node}, best of ${RUNS} runs`, "", ...table, "", single].join("\n");
}

export async function runBench(options: BenchOptions): Promise<void> {
  if (process.stderr.isTTY) remark("Measuring; this takes a few seconds.");
  const report = await measure(options);
  print(options.json ? JSON.stringify(report) : describeReport(report));
}
