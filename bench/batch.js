// The whole `batch` command, start-up and files included, against solving its rows on one thread; and `fit` on long files.
import { createHash } from "node:crypto";
import { createReadStream, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pipeline } from "node:stream/promises";
import { fileURLToPath } from "node:url";
import { peakMegabytes, processSeconds } from "./process.js";
import { median } from "./timing.js";
import { scatter } from "./workloads.js";

const CLI = fileURLToPath(new URL("../dist/cli.js", import.meta.url));
const INPUTS = fileURLToPath(new URL("batch-inputs.js", import.meta.url));
/** @type {typeof import("../src/index.js")} */
const { solveBatch } = await import(new URL("../dist/index.js", import.meta.url).href);

const FORMATS = ["csv", "parquet"];
const TURNS = 5;

const directory = mkdtempSync(join(tmpdir(), "cir-timing-"));
/** @param {string} name */
const at = (name) => join(directory, name);
/** @param {string} input @param {string} format @param {string[]} more */
const batch = (input, format, ...more) => [CLI, "batch", at(input), "--out", at(`levels.${format}`), ...more];

/** @param {string} format @param {number} threads */
async function outputHash(format, threads) {
  processSeconds(batch(`book1.${format}`, format, "--threads", String(threads)), "ignore");
  const hash = createHash("sha256");
  await pipeline(createReadStream(at(`levels.${format}`)), hash);
  return hash.digest("hex");
}

try {
  // In a process of its own, and the peaks first: a child's peak is never below its parent's size.
  processSeconds([INPUTS, directory]);
  for (const format of FORMATS) {
    const peaks = [1, 4].map((millions) => peakMegabytes(batch(`book${millions}.${format}`, format), "ignore"));
    const hashes = new Set([await outputHash(format, 1), await outputHash(format, 2), await outputHash(format, 3)]);
    if (hashes.size > 1) throw new Error(`the bytes of ${format} depend on the number of threads`);
    console.log(
      `batch, ${format}: peak memory ${peaks[0]} MB, and ${peaks[1]} MB at four million rows; the same bytes on 1, 2 and 3 threads`,
    );
  }
  for (const name of ["prices1.csv", "prices2.csv", "prices2.parquet"]) {
    const fit = [CLI, "fit", at(name)];
    const [seconds, peak] = [processSeconds(fit, "ignore"), peakMegabytes(fit, "ignore")];
    console.log(
      `fit, ${name.replace(/prices(\d)\./, "$1 million minute bars in ")}: ${seconds.toFixed(1)} s, peak memory ${peak} MB`,
    );
  }

  const rows = scatter(1e6);
  function solveSeconds() {
    const start = performance.now();
    solveBatch(rows);
    return (performance.now() - start) / 1000;
  }
  solveSeconds();
  for (const [from, to] of FORMATS.flatMap((input) => FORMATS.map((output) => [input, output]))) {
    const turns = Array.from({ length: TURNS }, () => {
      rmSync(at(`levels.${to}`), { force: true });
      return { solving: solveSeconds(), whole: processSeconds(batch(`book1.${from}`, to), "ignore") };
    });
    const [solving, whole] = [median(turns.map((turn) => turn.solving)), median(turns.map((turn) => turn.whole))];
    const ratio = median(turns.map((turn) => turn.whole / turn.solving));
    console.log(
      `batch, ${from} to ${to}: ${whole.toFixed(2)} s, ${ratio.toFixed(1)} times the ${solving.toFixed(2)} s of solving on one thread`,
    );
  }
} finally {
  rmSync(directory, { recursive: true });
}
