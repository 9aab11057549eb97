type Numbers = Uint8Array | Int32Array | BigInt64Array | Float32Array | Float64Array;

/** Of arrays of one type, though an empty one may have any. */
export function joinArrays<Items extends Numbers | readonly unknown[]>(arrays: Items[]): Items {
  const filled = arrays.filter(({ length }) => length > 0);
  const [first = arrays[0], ...rest] = filled;
  if (rest.length === 0) return first;
  // Many times quicker than flat().
  if (Array.isArray(first)) return (first as unknown[]).concat(...rest) as unknown as Items;
  const length = filled.reduce((sum, array) => sum + array.length, 0);
  const joined = new (first.constructor as Float64ArrayConstructor)(length);
  filled.reduce((start, array) => (joined.set(array as Float64Array, start), start + array.length), 0);
  return joined as Items;
}
