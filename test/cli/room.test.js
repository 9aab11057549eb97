// What `grid` says about the room that its output needs.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { statSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { estimateBytes, freeBytes, roomWarning } from "../../src/cli/grid/room.ts";
import { planGrid } from "../../src/core/grid.ts";
import { scratchDirectory } from "../write/scratch.js";
import { CLI, cli } from "./run.js";

// The second half of the rows never enters, and takes less room.
const GRID = "grid --mu 0.2 --theta 0.2 --sigma 0.3 --rate 0.05 --entry-cost 0.001:0.45:400 --exit-cost 0:0.01:500";
const plan = planGrid(
  {
    ...{ mu: 0.2, theta: 0.2, sigma: 0.3, rate: 0.05 },
    entryCost: { from: 0.001, to: 0.45, count: 400 },
    exitCost: { from: 0, to: 0.01, count: 500 },
  },
  "stream",
);
const ALL = { start: 0, length: plan.length };

test.each(["csv", "jsonl", "parquet", "json"])("the estimate for %s is within 15%% of the file", async (layout) => {
  const out = join(scratchDirectory(), `grid.${layout}`);
  cli(`${GRID} --threads 1${layout === "json" ? " --json" : ""} --out`, out);
  expect(Math.abs((await estimateBytes(plan, ALL, layout)) / statSync(out).size - 1)).toBeLessThan(0.15);
});

test("there is a warning only if the output will not fit, and from the first shard for them all", async () => {
  const bytes = await estimateBytes(plan, ALL, "csv");
  const warning = (share, number, count) =>
    roomWarning(plan, { start: 0, length: plan.length / count }, { number, count }, "csv", share * bytes);
  expect(await warning(1.1, 1, 1)).toBeUndefined();
  expect(await warning(0.9, 1, 1)).toMatch(
    /the output will not fit on the disk: about \d+ MB to write, and \d+ MB free/,
  );
  expect(await warning(0.5, 1, 10)).toMatch(/all 10 shards together will not fit/);
  expect(await warning(0.5, 2, 10)).toBeUndefined();
});

test.skipIf(process.platform === "win32")("a device has no limit", () =>
  expect(freeBytes("/dev/null")).toBeUndefined(),
);

test("the command warns before it starts", async () => {
  const line = `${GRID} --mu 0.1:2:1e5 --sigma 0.1:0.5:1e5 --threads 1 --out`;
  const child = spawn(process.execPath, [CLI, ...line.split(" "), join(scratchDirectory(), "grid.csv")], {
    timeout: 20_000,
  });
  const closed = once(child, "close");
  const [said] = await Promise.race([once(child.stderr, "data"), closed]);
  child.kill();
  await closed;
  expect(String(said)).toMatch(/^cir-timing: warning: the output will not fit on the disk: about \d+ PB/);
});
