// All that the commands say goes through here, or through a Sink.
import { writeToStdout } from "../files/write/stdout.js";

/** Controls but the line feed, and the marks that reorder text. */
const ACTED_ON = /[^\P{Cc}\n]|[\u202A-\u202E\u2066-\u2069]/gu;

/** A terminal shows these escapes and does not act on them. Inside a JSON string they mean the character itself. */
function escaped(text: string): string {
  return text.replace(ACTED_ON, (mark) => `\\u${mark.charCodeAt(0).toString(16).padStart(4, "0")}`);
}

/** A command's result, and a line end, on standard output. If any of it is lost, the command fails. */
export function print(text: string): void {
  writeToStdout(Buffer.from(`${escaped(text)}\n`));
}

/** One line on standard error. A run does not fail because nobody listens there. */
export function remark(text: string): void {
  process.stderr.write(`${escaped(text.trim().replace(/\s*[\t-\r]\s*/g, " "))}\n`);
}

/** As `remark`, under the program's name. */
export function report(message: string): void {
  remark(`cir-timing: ${message.trim()}`);
}

/** JSON has no infinity, and null would read as "none". Parsers of doubles take 1e999 for it. */
export function printJson(result: object): void {
  const marked = JSON.stringify(
    result,
    (_, value) => (value === Infinity || value === -Infinity ? { infinite: Math.sign(value) } : value),
    2,
  );
  print(marked.replace(/\{\s*"infinite": (-?1)\s*\}/g, "$1e999"));
}

/** Blocks of lines, with a blank line between. */
export function printBlocks(...blocks: string[][]): void {
  print(blocks.map((lines) => lines.join("\n")).join("\n\n"));
}

export function printRemarks(kind: "note" | "warning", remarks: string[]): void {
  for (const text of new Set(remarks)) remark(`${kind}: ${text}`);
}
