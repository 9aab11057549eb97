import { openTable } from "../../files/read/open.js";
import { readPrices, type Prices } from "../../files/series/index.js";
import type { FitFlags } from "./flags.js";

export function openPrices(file: string, flags: FitFlags): Promise<Prices> {
  const { encoding, delimiter, decimal } = flags;
  return readPrices((options) => openTable(file, { ...options, encoding, delimiter, decimal }), flags);
}
