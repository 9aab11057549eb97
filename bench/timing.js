import benny from "benny";
import { seededRandom } from "./workloads.js";

/**
 * The median seconds of each job, by benny. The median shrugs off the busy spells of a shared machine.
 * @template {string} Name
 * @param {Record<Name, () => unknown>} jobs
 * @param {number} samples
 */
export async function medianSeconds(jobs, samples) {
  const cases = Object.entries(jobs).map(([name, job]) => {
    // Compiling and the first allocations are not part of the steady rate.
    job();
    return benny.add(name, () => void job(), { minSamples: samples, maxTime: 0 });
  });
  // benny announces every suite, and has no option to keep quiet.
  const log = console.log;
  console.log = () => {};
  const { results } = await benny.suite("", ...cases).finally(() => (console.log = log));
  return /** @type {Record<Name, number>} */ (
    Object.fromEntries(results.map(({ name, details }) => [name, details.median]))
  );
}

/** @param {number[]} values an odd number of them */
export function median(values) {
  return values.toSorted((x, y) => x - y)[values.length >> 1];
}

/**
 * Runs the jobs in turn, so that a busy spell slows all alike. Returns each one's seconds in every turn. The order is
 * shuffled, because a job is quicker when the one before it has left memory to reuse.
 * @template {string} Name
 * @param {Record<Name, () => unknown>} jobs
 * @param {number} turns
 */
export function takeTurns(jobs, turns) {
  const seconds = Object.fromEntries(Object.keys(jobs).map((name) => [name, /** @type {number[]} */ ([])]));
  const random = seededRandom(1);
  // The first turn compiles, and is not kept.
  for (let turn = 0; turn <= turns; turn++) {
    const keyed = Object.entries(jobs).map(([name, job]) => ({ name, job, key: random() }));
    for (const { name, job } of keyed.sort((x, y) => x.key - y.key)) {
      const start = performance.now();
      job();
      if (turn > 0) seconds[name].push((performance.now() - start) / 1000);
    }
  }
  return /** @type {Record<Name, number[]>} */ (seconds);
}

/** The median over the turns of one job's time over another's. @param {number[]} times @param {number[]} base */
export const medianRatio = (times, base) => median(times.map((time, turn) => time / base[turn]));

/** @param {number} x */
export const rounded = (x) => Number(x.toPrecision(3));
