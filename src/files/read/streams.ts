// Helpers for async iterables.

const PIECE_BYTES = 2 ** 16;

/** Pieces of one size but the last, so that nothing read depends on how a pipe delivers its bytes. */
export async function* evenPieces(source: Uint8Array | AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
  let piece = new Uint8Array(PIECE_BYTES);
  let filled = 0;
  for await (const bytes of Symbol.asyncIterator in source ? source : [source]) {
    for (let start = 0; start < bytes.length;) {
      const part = bytes.subarray(start, start + PIECE_BYTES - filled);
      piece.set(part, filled);
      start += part.length;
      filled += part.length;
      if (filled < PIECE_BYTES) break;
      yield piece;
      piece = new Uint8Array(PIECE_BYTES);
      filled = 0;
    }
  }
  if (filled > 0) yield piece.subarray(0, filled);
}

/** Takes the first item, or undefined if there is none, and leaves the rest to be read. */
export async function takeFirst<Item>(items: AsyncGenerator<Item>): Promise<Item | undefined> {
  const next = await items.next();
  return next.done ? undefined : next.value;
}

export async function* prepend<Item>(first: Item | undefined, rest: AsyncIterable<Item>): AsyncGenerator<Item> {
  if (first !== undefined) yield first;
  yield* rest;
}
