import { expect, test } from "vitest";
import { cli, expectFailure } from "./run.js";

test("bench reports both workloads and one solve", () => {
  const { status, stdout, stderr } = cli("bench --rows 500 --threads 2");
  expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
  expect(stdout).toMatch(/Pool of 2/);
  expect(stdout).toMatch(/^grid +10,000( +[1-9][\d,]* rows\/s){2} +\d/m);
  expect(stdout).toMatch(/^scatter +500( +[1-9][\d,]* rows\/s){2} +\d/m);
  expect(stdout).toMatch(/One solve\(\) takes \d/);
});

test("--json has the same figures", () => {
  const { threads, workloads, solveMicroseconds } = JSON.parse(cli("bench --rows 10001 --threads 1 --json").stdout);
  expect(threads).toBe(1);
  expect(workloads).toMatchObject([
    { name: "grid", rows: 20_000 },
    { name: "scatter", rows: 10_001 },
  ]);
  const figures = [solveMicroseconds, ...workloads.flatMap((run) => [run.rowsPerSecond, run.poolRowsPerSecond])];
  for (const figure of figures) expect(figure).toBeGreaterThan(0);
});

test("too many rows are refused", () => expectFailure(cli("bench --rows 1e9"), /limit is 10000000/));
