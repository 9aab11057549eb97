import { expect } from "vitest";

const bytes = (array) => Buffer.from(array.buffer, array.byteOffset, array.byteLength);

/** Compares every result array with the expected one: whole, or from row `start` on. */
export function expectSameBits(actual, expected, start) {
  if (start === undefined) expect(actual.length).toBe(expected.length);
  for (const [name, column] of Object.entries(expected)) {
    if (!ArrayBuffer.isView(column)) continue;
    const rows = start === undefined ? column : column.subarray(start, start + actual.length);
    expect(bytes(actual[name]).equals(bytes(rows)), name).toBe(true);
  }
}
