import benny from "benny";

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
