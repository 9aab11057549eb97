// From bytes to runs of whole lines.
import { lineTooLong, MAX_LINE_LENGTH } from "./limits.js";
import { checkIsText, markedEncoding } from "./signature.js";
import { evenPieces, prepend, takeFirst } from "./streams.js";

/** Whole lines, each ended by "\n" whatever the file has. */
export interface Lines {
  text: string;
  /** The number of the first, from 1. */
  line: number;
}

type Decode = (bytes: Uint8Array, line: number) => string;

const LF = 10;
const CR = 13;
/** No table holds it, so a NUL stands in for UTF-16 that is broken, and is reported with its line. */
const NUL = "\0";

export function countLineEnds(text: string): number {
  let count = 0;
  for (let at = text.indexOf("\n"); at >= 0; at = text.indexOf("\n", at + 1)) count++;
  return count;
}

function withLineFeeds(text: string): string {
  return text.includes("\r") ? text.replace(/\r\n?/g, "\n") : text;
}

/** The number of the line of the first match. */
function lineOf(pattern: RegExp, text: string, firstLine: number): number | undefined {
  const at = text.search(pattern);
  return at < 0 ? undefined : firstLine + countLineEnds(withLineFeeds(text.slice(0, at)));
}

/** Throws for a label that is unknown. */
export function encodingName(label: string): string {
  return new TextDecoder(label).encoding;
}

/** Without `stream`, some versions of Node decode Windows-1252 as Latin-1, which turns € and – into controls. */
function decodeLeniently(encoding: string, bytes: Uint8Array): string {
  const decoder = new TextDecoder(encoding);
  return decoder.decode(bytes, { stream: true }) + decoder.decode();
}

function decodeStrictly(encoding: string, bytes: Uint8Array): string | undefined {
  if (encoding === "windows-1252") return decodeLeniently(encoding, bytes);
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

function knownDecoder(encoding: string): Decode {
  return (bytes, line) => {
    const text = decodeStrictly(encoding, bytes);
    if (text !== undefined) return text;
    const badLine = lineOf(/\uFFFD/, decodeLeniently(encoding, bytes), line);
    throw new Error(`line ${badLine} is not valid ${encoding.toUpperCase()}; save the file again as UTF-8`);
  };
}

/** UTF-8, or Windows-1252 if the file has bytes that UTF-8 forbids and no character that shows it to be UTF-8. */
function guessingDecoder(notes: string[]): Decode {
  let utf8Line: number | undefined;
  let otherLine: number | undefined;
  return (bytes, line) => {
    const valid = decodeStrictly("utf-8", bytes);
    const text = valid ?? decodeLeniently("utf-8", bytes);
    if (valid?.length !== bytes.length) utf8Line ??= lineOf(/[\x80-\uFFFC]/, text, line);
    if (valid === undefined && otherLine === undefined) {
      otherLine = lineOf(/\uFFFD/, text, line);
      if (!utf8Line) notes.push(`line ${otherLine} is not UTF-8: read as Windows-1252 (--encoding names another)`);
    }
    if (utf8Line && otherLine) {
      const witness = utf8Line === otherLine ? "it also" : `line ${utf8Line}`;
      throw new Error(
        `line ${otherLine} is not valid UTF-8, though ${witness} has UTF-8 characters; ` +
          "save the file again as UTF-8, or name its code page with --encoding",
      );
    }
    return valid ?? decodeLeniently("windows-1252", bytes);
  };
}

/** Lines are cut at the bytes CR and LF, which UTF-16 also has inside other characters. */
async function* utf16ToUtf8(pieces: AsyncIterable<Uint8Array>, encoding: string): AsyncGenerator<Uint8Array> {
  const decoder = new TextDecoder(encoding);
  const encode = (text: string): Uint8Array => new TextEncoder().encode(text.replaceAll("\uFFFD", NUL));
  for await (const piece of pieces) yield encode(decoder.decode(piece, { stream: true }));
  yield encode(decoder.decode());
}

export async function* decodeLines(
  source: Uint8Array | AsyncIterable<Uint8Array>,
  givenEncoding: string | undefined,
  notes: string[],
): AsyncGenerator<Lines> {
  const rest = evenPieces(source);
  const head = await takeFirst(rest);
  if (!head) return;
  checkIsText(head);
  const encoding = markedEncoding(head) ?? (givenEncoding && encodingName(givenEncoding));
  const isUtf16 = encoding?.startsWith("utf-16");
  const pieces = isUtf16 ? utf16ToUtf8(prepend(head, rest), encoding!) : prepend(head, rest);
  const decode = encoding ? knownDecoder(isUtf16 ? "utf-8" : encoding) : guessingDecoder(notes);

  let line = 1;
  function toLines(bytes: Uint8Array): Lines {
    const nul = bytes.indexOf(0);
    if (nul >= 0) {
      const nulLine = lineOf(/$/, decodeLeniently("utf-8", bytes.subarray(0, nul)), line);
      throw new Error(`line ${nulLine} has bytes that are not text; the file is damaged, or is not a table`);
    }
    const text = withLineFeeds(decode(bytes, line));
    const lines = { text: text.endsWith("\n") ? text : `${text}\n`, line };
    line += countLineEnds(text);
    return lines;
  }

  let unfinished = new Uint8Array(0);
  for await (const piece of pieces) {
    const bytes = new Uint8Array(unfinished.length + piece.length);
    bytes.set(unfinished);
    bytes.set(piece, unfinished.length);
    // A piece is far shorter than the limit, so only the line that was carried over can be past it.
    if (bytes.length > MAX_LINE_LENGTH && !bytes.subarray(0, MAX_LINE_LENGTH + 1).some(isLineEnd)) {
      throw lineTooLong(line);
    }
    // A CR that comes last may be half of a CRLF.
    const end = 1 + bytes.findLastIndex((byte, at) => byte === LF || (byte === CR && at < bytes.length - 1));
    unfinished = bytes.subarray(end);
    if (end > 0) yield toLines(bytes.subarray(0, end));
  }
  if (unfinished.length > 0) yield toLines(unfinished);
}

function isLineEnd(byte: number): boolean {
  return byte === LF || byte === CR;
}
