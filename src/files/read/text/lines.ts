// From bytes to runs of whole lines.
import { lineTooLong, MAX_LINE_LENGTH, SAMPLE_LINES } from "../limits.js";
import { markedEncoding } from "../signature.js";
import { peek, takeFirst, type Bytes } from "../streams.js";
import type { Part } from "../table.js";
import { guessingDecoder, knownDecoder, type DecodeText } from "./encoding.js";

/** Whole lines, each ended by "\n" whatever the file has. */
export interface Lines extends Part {
  text: string;
  /** The number of the first, from 1. */
  line: number;
}

const LF = 10;
const CR = 13;
/** No table holds it, so a NUL stands in for UTF-16 that is broken, and is reported with its line. */
const NUL = "\0";

export function countLineEnds(text: string): number {
  let count = 0;
  for (let at = text.indexOf("\n"); at >= 0; at = text.indexOf("\n", at + 1)) count++;
  return count;
}

export function linesOf(text: string, line: number): Lines {
  return { text, line, rows: countLineEnds(text), size: text.length };
}

function withLineFeeds(text: string): string {
  return text.includes("\r") ? text.replace(/\r\n?/g, "\n") : text;
}

async function* utf16ToUtf8(pieces: AsyncIterable<Uint8Array>, encoding: string): AsyncGenerator<Uint8Array> {
  const decoder = new TextDecoder(encoding);
  const encode = (text: string): Uint8Array => new TextEncoder().encode(text.replaceAll("\uFFFD", NUL));
  for await (const piece of pieces) yield encode(decoder.decode(piece, { stream: true }));
  yield encode(decoder.decode());
}

/** The bytes in an encoding in which CR and LF are never part of another character, as they are in UTF-16. */
export async function asText(bytes: Bytes, given: string | undefined, notes: string[]): Promise<[Bytes, DecodeText]> {
  const encoding = markedEncoding(bytes.head) ?? (given && new TextDecoder(given).encoding);
  if (!encoding) return [bytes, guessingDecoder(notes)];
  if (!encoding.startsWith("utf-16")) return [bytes, knownDecoder(encoding)];
  return [await peek(utf16ToUtf8(bytes.pieces, encoding)), knownDecoder("utf-8")];
}

function isLineEnd(byte: number): boolean {
  return byte === LF || byte === CR;
}

function checkNoNul(text: string, line: number): void {
  const at = text.indexOf(NUL);
  if (at < 0) return;
  const nulLine = line + countLineEnds(withLineFeeds(text.slice(0, at)));
  throw new Error(`line ${nulLine} has bytes that are not text; the file is damaged, or is not a table`);
}

export async function* readLines(pieces: AsyncIterable<Uint8Array>, decode: DecodeText): AsyncGenerator<Lines> {
  let line = 1;
  function toLines(bytes: Uint8Array): Lines {
    let text: string;
    try {
      text = withLineFeeds(decode(bytes, line));
    } catch (error) {
      // A binary file is in no encoding, and no other would help.
      checkNoNul(new TextDecoder().decode(bytes), line);
      throw error;
    }
    checkNoNul(text, line);
    const lines = linesOf(text.endsWith("\n") ? text : `${text}\n`, line);
    line += lines.rows;
    return lines;
  }

  // One buffer for all, with the unfinished line at its start.
  const held = new Uint8Array(2 * MAX_LINE_LENGTH);
  let length = 0;
  for await (const piece of pieces) {
    held.set(piece, length);
    const bytes = held.subarray(0, length + piece.length);
    // A piece is far shorter than the limit, so only the line that was carried over can be past it.
    if (bytes.length > MAX_LINE_LENGTH && !bytes.subarray(0, MAX_LINE_LENGTH + 1).some(isLineEnd)) {
      throw lineTooLong(line);
    }
    // A CR that comes last may be half of a CRLF.
    const end = 1 + bytes.findLastIndex((byte, at) => byte === LF || (byte === CR && at < bytes.length - 1));
    if (end > 0) yield toLines(bytes.subarray(0, end));
    held.copyWithin(0, end, bytes.length);
    length = bytes.length - end;
  }
  if (length > 0) yield toLines(held.subarray(0, length));
}

/** The first runs as one, from which the layout is settled. */
export async function takeSample(runs: AsyncGenerator<Lines>): Promise<Lines> {
  let text = "";
  for (let rows = 0; rows < SAMPLE_LINES && text.length < 4 * MAX_LINE_LENGTH;) {
    const run = await takeFirst(runs);
    if (!run) break;
    text += run.text;
    rows += run.rows;
  }
  if (!/[^\s,;|"]/.test(text)) throw new Error("the file is empty");
  return linesOf(text, 1);
}
