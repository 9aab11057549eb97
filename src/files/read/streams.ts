// Helpers for async iterables.
import { joinArrays } from "../arrays.js";

const PIECE_BYTES = 2 ** 16;

export type ByteSource = Uint8Array | AsyncIterable<Uint8Array>;

/** A stream whose start can be looked at. */
export interface Bytes {
  /** The first piece, which `pieces` yields too; empty if there is none. */
  head: Uint8Array;
  pieces: AsyncGenerator<Uint8Array>;
}

/** Pieces of one size but the last, so that nothing read depends on how a pipe delivers its bytes. */
async function* evenPieces(source: ByteSource): AsyncGenerator<Uint8Array> {
  let held: Uint8Array[] = [];
  let filled = 0;
  for await (const bytes of Symbol.asyncIterator in source ? source : [source]) {
    for (let start = 0; start < bytes.length;) {
      const length = Math.min(PIECE_BYTES - filled, bytes.length - start);
      held.push(new Uint8Array(bytes.buffer, bytes.byteOffset + start, length));
      start += length;
      filled += length;
      if (filled < PIECE_BYTES) break;
      yield joinArrays(held);
      [held, filled] = [[], 0];
    }
  }
  if (filled > 0) yield joinArrays(held);
}

export async function peek(source: ByteSource): Promise<Bytes> {
  const rest = evenPieces(source);
  const head = await takeFirst(rest);
  return { head: head ?? new Uint8Array(0), pieces: prepend(head, rest) };
}

export async function holdInMemory({ pieces }: Bytes, mostBytes: number, refusal: string): Promise<Uint8Array> {
  const held: Uint8Array[] = [];
  let size = 0;
  for await (const piece of pieces) {
    if ((size += piece.length) > mostBytes) throw new RangeError(refusal);
    held.push(piece);
  }
  return joinArrays(held);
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

/** Works on up to `ahead` items at once. Results and failures come in order, and do not wait for a slow source. */
export async function* mapAhead<Item, Result>(
  items: AsyncGenerator<Item>,
  ahead: number,
  work: (item: Item) => Promise<Result>,
): AsyncGenerator<Result> {
  const started: Promise<Result>[] = [];
  let isDone = false;
  let reading: Promise<void> | undefined;
  function start(result: Promise<Result>): void {
    // A failure is reported when its turn comes.
    result.catch(() => {});
    started.push(result);
  }
  async function readOne(): Promise<void> {
    try {
      const next = await items.next();
      if (next.done) isDone = true;
      else start(work(next.value));
    } catch (error) {
      isDone = true;
      start(Promise.reject(error));
    }
    reading = undefined;
  }
  while (!isDone || started.length > 0) {
    if (!isDone && started.length < ahead) reading ??= readOne();
    const first = started[0]?.then((result) => ({ result }));
    const finished = await Promise.race([first, reading].filter((event) => event !== undefined));
    if (!finished) continue;
    started.shift();
    yield finished.result;
  }
}
