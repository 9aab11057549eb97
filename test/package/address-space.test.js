// Under `ulimit -v`, as cluster schedulers set it.
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { parquetWriteFile } from "hyparquet-writer";
import { beforeAll, describe, expect, inject, onTestFinished, test } from "vitest";
import { FIGURE_2, FIGURE_2_FLAGS, PRINTED, SERIES } from "./project.js";

const project = inject("project");
const GB = 1_000_000;
const GRID = "grid --mu 0.1:2:1000 --theta 0.2 --sigma 0.05:0.5:400 --rate 0.05 --cost 0.001";
const PRICES = "prices.csv --dt 1/252 --rate 0.05 --cost 0.001";

/** Starts a line of bash, in a process group of its own. `kilobytes` may be "unlimited". */
function start(kilobytes, line) {
  const env = { ...process.env, PATH: `${join(project, "node_modules/.bin")}:${process.env.PATH}` };
  const script = `set -eo pipefail; ulimit -v ${kilobytes}; ${line}`;
  return spawn("bash", ["-c", script], { cwd: project, env, detached: true, stdio: ["ignore", "pipe", "pipe"] });
}

/** Waits for the end of the streams too, which a process left behind would hold open. */
async function ending(child) {
  const [stdout, stderr, [code, signal]] = await Promise.all([
    text(child.stdout),
    text(child.stderr),
    once(child, "exit"),
  ]);
  return { stdout, stderr, code, signal };
}

const shell = (kilobytes, line) => ending(start(kilobytes, line));

describe.runIf(process.platform === "linux")("the command, at 8 GB,", () => {
  const LINES = [
    `solve ${FIGURE_2_FLAGS} --json`,
    `${GRID} --threads 64 | sha256sum`,
    `${GRID} --threads 64 --format parquet | sha256sum`,
    `${GRID} --threads 64 --json | sha256sum`,
    "batch table.csv --threads 64 | sha256sum",
    "batch table.csv --threads 64 --format parquet | sha256sum",
    "batch --threads 64 < table.parquet | sha256sum",
    "batch /dev/fd/3 3< <(head -3 table.csv)",
    `fit ${PRICES} --json`,
    "fit pair.csv --dt 1/252 --column value1 --against value2 --force --compare --rate 0.05 --cost 0.001",
    `walk-forward ${PRICES} --window 1260 --every 252`,
    `backtest ${PRICES}`,
    `simulate --mu 3 --theta 0.2 --sigma 0.3 --paths 3`,
    "long-run --model ou --mu 8 --theta 0 --sigma 0.3 --cost 0.02",
    `stats ${FIGURE_2_FLAGS}`,
    `sensitivities ${FIGURE_2_FLAGS}`,
    "explore --out limited-site > /dev/null 2>&1; cat limited-site/index.html; rm -r limited-site",
    "bench --rows 20000 --threads 64 --json | grep -c .",
  ];

  beforeAll(async () => {
    const prepare = `
      cir-timing ${GRID} --shard 1/4 --out table.csv
      cir-timing ${GRID} --shard 1/4 --out table.parquet
      cir-timing simulate --mu 3 --theta 0.2 --sigma 0.3 --steps 2520 | cut -d, -f2 > prices.csv
      cir-timing simulate --mu 3 --theta 0.2 --sigma 0.3 --steps 500 --paths 2 | cut -d, -f2,3 > pair.csv`;
    expect(await shell("unlimited", prepare)).toMatchObject({ code: 0 });
  });

  test("is tried below with every subcommand", async () => {
    const { stdout } = await shell(8 * GB, "cir-timing --help");
    const listed = stdout.match(/^Commands:\n( .*\n)+/m)[0].match(/(?<=^ {2})[a-z-]+/gm);
    expect(new Set([...LINES.map((line) => line.split(" ")[0]), "help"])).toEqual(new Set(listed));
  });

  test.each(LINES)("gives what it gives without a limit: %s", async (line) => {
    const free = await shell("unlimited", `cir-timing ${line.replace("--threads 64", "--threads 2")}`);
    expect(await shell(8 * GB, `cir-timing ${line}`)).toMatchObject({ code: 0, stdout: free.stdout });
  });

  test.each([
    [1, `solve ${FIGURE_2_FLAGS} --sigma -1`],
    [2, `grid ${FIGURE_2_FLAGS} --sigma -1,0.3`],
  ])("passes on exit code %i and its message", async (code, line) => {
    const stderr = expect.stringMatching(/^cir-timing: .*sigma.*\n$/);
    expect(await shell(8 * GB, `cir-timing ${line}`)).toMatchObject({ code, stderr });
  });

  test("blames the limit, and not the file, for a Parquet page of 300 MB", async () => {
    const remarks = Array.from({ length: 3000 }, (_, row) => row + "x".repeat(100_000));
    const columnData = [
      { name: "mu", type: "DOUBLE", data: remarks.map(() => 0.2) },
      { name: "remark", type: "STRING", encoding: "PLAIN", data: remarks },
    ];
    parquetWriteFile({ filename: join(project, "page.parquet"), pageSize: 1e9, rowGroupSize: 3000, columnData });
    const stderr = expect.stringMatching(/^cir-timing: .* over 256 MiB.*ulimit -v.*\n$/m);
    expect(await shell(8 * GB, `cir-timing batch page.parquet ${FIGURE_2_FLAGS}`)).toMatchObject({ code: 1, stderr });
  });

  test("serves the explorer", async () => {
    const child = start(8 * GB, "exec cir-timing explore --port 0 2>&1");
    onTestFinished(() => child.kill());
    let printed = "";
    child.stdout.on("data", (chunk) => (printed += chunk));
    await expect.poll(() => printed).toMatch(/http:\S+\s/);
    expect(await (await fetch(/http:\S+\//.exec(printed)[0])).text()).toContain("explorer.js");
  });

  test.each([
    ["SIGTERM", "process"],
    ["SIGKILL", "process"],
    ["SIGINT", "group"],
  ])("stops and leaves no file on %s to its %s", async (signal, target) => {
    const folder = mkdtempSync(join(project, "stopped-"));
    const child = start(8 * GB, `exec cir-timing ${GRID} --rate 0.01:0.1:100 --threads 1 --out ${folder}/grid.csv`);
    await expect.poll(() => readdirSync(folder)).toHaveLength(1);
    process.kill(target === "group" ? -child.pid : child.pid, signal);
    expect(await ending(child)).toMatchObject({ signal, stderr: "" });
    expect(readdirSync(folder)).toEqual([]);
  });

  test("runs a task of the Slurm example, on a thousandth of its rows", async () => {
    const page = readFileSync(join(project, "node_modules/cir-timing/docs/clusters.md"), "utf8");
    writeFileSync(join(project, "grid.sh"), /^#!\/bin\/bash[^`]+/m.exec(page)[0].replaceAll(":1000", ":100"));
    const task = "mkdir -p shards; SLURM_ARRAY_TASK_ID=7 SLURM_CPUS_PER_TASK=8 bash grid.sh";
    expect(await shell(8 * GB, task)).toMatchObject({ code: 0, stderr: "" });
    const stated = 1e9 * /writes (\d+) GB/.exec(page)[1];
    expect((statSync(join(project, "shards/part-07.parquet")).size * 20 * 1000) / stated).toBeCloseTo(1, 1);
  });

  test.each([2, 30])("runs a grid on threads at %i GB too", async (gigabytes) => {
    const line = `cir-timing ${GRID} --shard 1/4 --threads 256 --out limited.csv`;
    expect(await shell(gigabytes * GB, line)).toMatchObject({ code: 0 });
    const [limited, free] = ["limited.csv", "table.csv"].map((file) => readFileSync(join(project, file)));
    expect(limited.equals(free)).toBe(true);
  });
});

describe.runIf(process.platform === "linux")("the library, at 8 GB,", () => {
  const axes = { ...FIGURE_2, spot: { from: 0.1, to: 0.3, count: 300_000 } };
  const CALLS = {
    solve: `solve(${JSON.stringify(FIGURE_2)}).switchEntry`,
    fit: `fit(${JSON.stringify(SERIES)}, { dt: 1 / 12 }).theta`,
    pool: `(await createPool({ threads: 256 }).solveGrid(${JSON.stringify(axes)})).switchEntry.at(-1)`,
    "the pool's workers": `(await createPool().solveBatch(${JSON.stringify({ ...FIGURE_2, mu: [0.2] })})).length`,
  };
  const node = (flag, calls) => {
    const code = `import { createPool, fit, solve } from "cir-timing"; console.log(JSON.stringify([${calls}]))`;
    return shell(8 * GB, `node ${flag} --input-type=module --eval '${code}'`);
  };

  // Recent versions of Node 24 drop the guard pages by themselves.
  const refused = spawnSync("bash", [
    "-c",
    `ulimit -v ${8 * GB}; node -e 'new WebAssembly.Memory({ initial: 1 })'`,
  ]).status;

  test.runIf(refused).each(Object.keys(CALLS))("names the cause and the flag in %s", async (name) => {
    const { stderr } = await node("", CALLS[name]);
    expect(stderr).toMatch(/^Error: cir-timing cannot start: .*address space.*ulimit -v.*--disable-wasm-trap-handler/m);
  });

  test("works with that flag", async () => {
    const { stdout, stderr } = await node("--disable-wasm-trap-handler", Object.values(CALLS));
    expect(stderr).toBe("");
    const entry = expect.closeTo(PRINTED.switchEntry, 4);
    expect(JSON.parse(stdout)).toEqual([entry, expect.closeTo(5, 0), entry, 1]);
  });
});
