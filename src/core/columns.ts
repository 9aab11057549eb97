/** Copies `count` entries from `start` on. What is not a number becomes NaN, where a typed array would coerce it. */
export function copyNumbers(source: ArrayLike<unknown>, start: number, count: number, target: Float64Array): void {
  if (source instanceof Float64Array) return target.set(source.subarray(start, start + count));
  for (let i = 0; i < count; i++) {
    const value = source[start + i];
    target[i] = typeof value === "number" ? value : NaN;
  }
}
