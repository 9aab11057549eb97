import { InvalidArgumentError } from "commander";

export interface Shard {
  /** From 1 to `count`. */
  number: number;
  count: number;
}

export function parseShard(text: string): Shard {
  const [number, count] = /^(\d{1,15})\/(\d{1,15})$/.exec(text)?.slice(1).map(Number) ?? [0, 0];
  if (number < 1 || number > count) throw new InvalidArgumentError("Expected k/n with 1 <= k <= n, such as 3/8.");
  return { number, count };
}

/** The shard's consecutive rows. The sizes of the shards differ by at most one. */
export function shardRows(rows: number, { number, count }: Shard): { start: number; length: number } {
  // The product can pass 2^53.
  const edge = (shard: number): number => Number((BigInt(rows) * BigInt(shard)) / BigInt(count));
  return { start: edge(number - 1), length: edge(number) - edge(number - 1) };
}
