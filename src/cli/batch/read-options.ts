// The flags that settle what a file leaves open.
import { InvalidArgumentError, type Command } from "commander";
import type { DecimalMark } from "../../files/read/table.js";

const DELIMITER_NAMES = new Map([
  ["tab", "\t"],
  ["\\t", "\t"],
  ["space", " "],
]);

function parseEncoding(label: string): string {
  try {
    return new TextDecoder(label).encoding;
  } catch {
    throw new InvalidArgumentError("Expected an encoding such as utf-8, windows-1250 or shift_jis.");
  }
}

function parseDelimiter(text: string): string {
  const delimiter = DELIMITER_NAMES.get(text) ?? text;
  if (/^[^\w"\r\n\uFEFF]$/.test(delimiter)) return delimiter;
  throw new InvalidArgumentError("Expected one punctuation mark, tab or space.");
}

function parseDecimal(text: string): DecimalMark {
  if (text === "point" || text === ".") return ".";
  if (text === "comma" || text === ",") return ",";
  throw new InvalidArgumentError("Expected point or comma.");
}

/** The parsed options are the reader's `ReadOptions`. */
export function addReadOptions(command: Command): Command {
  return command
    .option("--encoding <name>", "of the input (default: UTF-8, UTF-16 or a code page, as found)", parseEncoding)
    .option("--delimiter <mark>", "between the input's cells: a mark, tab or space (default: as found)", parseDelimiter)
    .option("--decimal <mark>", "in the input's numbers: point or comma (default: as found)", parseDecimal)
    .option("--sheet <name>", "of a workbook (default: the first that holds a table)");
}
