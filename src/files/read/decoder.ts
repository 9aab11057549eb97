import type { CsvRecipe } from "./csv/blocks.js";
import type { JsonRecipe } from "./json/index.js";
import type { ParquetRecipe } from "./parquet/blocks.js";
import type { Decode, Table } from "./table.js";

/** A table's `decode`, on any thread of Node's. Loads only the code that the format needs. */
export async function loadDecoder(recipe: Table["recipe"]): Promise<Decode> {
  if (recipe.format === "csv") return (await import("./csv/plain.js")).fastCsvDecoder(recipe as CsvRecipe);
  if (recipe.format === "json") return (await import("./json/index.js")).jsonDecoder(recipe as JsonRecipe);
  return (await import("./parquet/blocks.js")).parquetDecoder(recipe as ParquetRecipe);
}
