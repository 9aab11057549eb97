import { openTable } from "../../files/read/open.js";
import type { ReadOptions } from "../../files/read/table.js";
import { readSeveralPrices, type PriceOptions, type Prices } from "../../files/series/index.js";

type Flags = PriceOptions & ReadOptions;

/** One series for each of `columns`, from one reading of the file. Undefined stands for the file's own close. */
export function openSeveralPrices(file: string, columns: (string | undefined)[], flags: Flags): Promise<Prices[]> {
  const { encoding, delimiter, decimal, sheet } = flags;
  return readSeveralPrices(
    (options) => openTable(file, { ...options, encoding, delimiter, decimal, sheet }),
    columns,
    flags,
  );
}

export async function openPrices(file: string, flags: Flags): Promise<Prices> {
  return (await openSeveralPrices(file, [flags.column], flags))[0];
}
