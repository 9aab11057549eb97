// Many short texts or byte arrays in one buffer. A string for each would cost more than solving its row.

/** Number i runs from `starts[i]` to `starts[i + 1]`. Plain data, so it can be posted to a worker. */
export interface ByteArrays {
  length: number;
  bytes: Uint8Array;
  starts: Uint32Array;
}

export function isByteArrays(value: object): value is ByteArrays {
  return "starts" in value;
}

/** In UTF-8. Encoded apart, half a surrogate pair at the end of one text cannot join the start of the next. */
export function packTexts(texts: readonly string[]): ByteArrays {
  const encoder = new TextEncoder();
  const joined = texts.join("");
  const bytes = encoder.encode(joined);
  if (bytes.length !== joined.length) return packBytes(texts.map((text) => encoder.encode(text)));
  return { length: texts.length, bytes, starts: startsOf(texts.length, (at) => texts[at].length) };
}

function startsOf(length: number, sizeOf: (at: number) => number): Uint32Array {
  const starts = new Uint32Array(length + 1);
  for (let at = 0; at < length; at++) starts[at + 1] = starts[at] + sizeOf(at);
  return starts;
}

export function packBytes(arrays: readonly Uint8Array[]): ByteArrays {
  const starts = startsOf(arrays.length, (at) => arrays[at].length);
  const bytes = new Uint8Array(starts[arrays.length]);
  arrays.forEach((array, at) => bytes.set(array, starts[at]));
  return { length: arrays.length, bytes, starts };
}

export function unpackBytes({ length, bytes, starts }: ByteArrays): Uint8Array[] {
  return Array.from({ length }, (_, at) => bytes.subarray(starts[at], starts[at + 1]));
}

export function unpackTexts(arrays: ByteArrays): string[] {
  const { length, bytes, starts } = arrays;
  const decoder = new TextDecoder("utf-8", { ignoreBOM: true });
  const joined = decoder.decode(bytes);
  if (joined.length !== bytes.length) return unpackBytes(arrays).map((array) => decoder.decode(array));
  return Array.from({ length }, (_, at) => joined.slice(starts[at], starts[at + 1]));
}

/** Gathers stretches of `source`: number i is from `from(i)`, and `sizeOf(i)` long. */
export function gatherBytes(
  source: Uint8Array,
  length: number,
  from: (at: number) => number,
  sizeOf: (at: number) => number,
): ByteArrays {
  const starts = startsOf(length, sizeOf);
  const bytes = new Uint8Array(starts[length]);
  for (let at = 0, to = 0; at < length; at++) {
    for (let next = from(at); to < starts[at + 1];) bytes[to++] = source[next++];
  }
  return { length, bytes, starts };
}

/** A copy, since a view would take the whole buffer along to another thread. */
export function sliceByteArrays({ bytes, starts }: ByteArrays, from: number, to: number): ByteArrays {
  const own = starts.slice(from, to + 1);
  for (let at = 0; at < own.length; at++) own[at] -= starts[from];
  return { length: to - from, bytes: bytes.slice(starts[from], starts[to]), starts: own };
}

export function joinByteArrays(all: ByteArrays[]): ByteArrays {
  const length = all.reduce((sum, part) => sum + part.length, 0);
  const bytes = new Uint8Array(all.reduce((sum, part) => sum + part.bytes.length, 0));
  const starts = new Uint32Array(length + 1);
  let next = 0;
  for (const part of all) {
    const offset = starts[next];
    bytes.set(part.bytes, offset);
    for (let at = 1; at <= part.length; at++) starts[++next] = offset + part.starts[at];
  }
  return { length, bytes, starts };
}
