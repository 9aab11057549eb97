// gzip, unpacked as it streams by, within limits.
import { inMebibytes, MAX_GUNZIPPED_BYTES, MAX_GZIP_RATIO } from "../limits.js";
import { startsAs } from "../signature.js";
import { peek, type Bytes } from "../streams.js";

export type Gunzip = (packed: AsyncGenerator<Uint8Array>) => AsyncIterable<Uint8Array>;

async function* browserGunzip(packed: AsyncGenerator<Uint8Array>): AsyncGenerator<Uint8Array> {
  const source = new ReadableStream({
    async pull(controller) {
      const next = await packed.next();
      if (next.done) controller.close();
      else controller.enqueue(next.value);
    },
  });
  const reader = source.pipeThrough(new DecompressionStream("gzip")).getReader();
  try {
    for (let next = await reader.read(); !next.done; next = await reader.read()) yield next.value;
  } finally {
    reader.cancel().catch(() => {});
  }
}

async function* unpack({ pieces }: Bytes, gunzip: Gunzip): AsyncGenerator<Uint8Array> {
  let [packedBytes, unpackedBytes] = [0, 0];
  async function* counted(): AsyncGenerator<Uint8Array> {
    for await (const piece of pieces) {
      packedBytes += piece.length;
      yield piece;
    }
  }
  const { times, fromBytes } = MAX_GZIP_RATIO;
  let limit: string | undefined;
  try {
    for await (const piece of gunzip(counted())) {
      unpackedBytes += piece.length;
      if (unpackedBytes > MAX_GUNZIPPED_BYTES) limit = inMebibytes(MAX_GUNZIPPED_BYTES);
      if (unpackedBytes > Math.max(fromBytes, times * packedBytes)) limit = `${times} times its size`;
      if (limit) break;
      yield piece;
    }
  } catch (cause) {
    throw new Error(`cannot unpack the gzip file, which may be damaged or cut short: ${(cause as Error).message}`);
  }
  if (limit)
    throw new RangeError(`the gzip file unpacks to more than the limit of ${limit}; pipe it in through gunzip -c`);
}

/** The bytes themselves if they are not gzip. */
export async function gunzipped(bytes: Bytes, gunzip: Gunzip = browserGunzip): Promise<Bytes> {
  return startsAs("gzip", bytes.head) ? peek(unpack(bytes, gunzip)) : bytes;
}
