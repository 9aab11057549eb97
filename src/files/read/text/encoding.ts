// From the bytes of whole lines to text, in an encoding that is declared or else guessed.

/** `line` is the number of the first. */
export type DecodeText = (bytes: Uint8Array, line: number) => string;

/**
 * Code pages of two bytes a character, each with words of its everyday characters, as Latin-1 shows their bytes.
 * Korean's are among GBK's, so it comes first and must account for nearly everything.
 */
const DOUBLE_BYTE = [
  { label: "euc-kr", words: /(?:[\xa1-\xa3\xb0-\xc8][\xa1-\xfe])+/g, share: 0.97, fewestBytes: 16 },
  { label: "gbk", words: /(?:[\xa1-\xa9\xb0-\xd7][\xa1-\xfe]){2,}/g, share: 0.6, fewestBytes: 4 },
  { label: "shift_jis", words: /(?:[\x81-\x83\x88-\x98][\x40-\x7e\x80-\xfc]){2,}/g, share: 0.6, fewestBytes: 4 },
  { label: "big5", words: /(?:[\xa1\xa4-\xc6][\x40-\x7e\xa1-\xfe]){2,}/g, share: 0.6, fewestBytes: 4 },
];
const BAD_BYTES = /\uFFFD/g;
const NOT_ASCII = /[\x80-\uFFFC]/g;

const count = (text: string, pattern: RegExp): number => text.match(pattern)?.length ?? 0;

/** The number of the first line that passes `test`. */
function lineWhere(text: string, firstLine: number, test: (line: string) => boolean): number | undefined {
  const at = text.split(/\r\n?|\n/).findIndex(test);
  return at < 0 ? undefined : firstLine + at;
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

function firstBadLine(encoding: string, bytes: Uint8Array, line: number): number {
  return lineWhere(decodeLeniently(encoding, bytes), line, (text) => text.includes("\uFFFD")) ?? line;
}

export function knownDecoder(encoding: string, remedy = "save the file again as UTF-8"): DecodeText {
  return (bytes, line) => {
    const text = decodeStrictly(encoding, bytes);
    if (text !== undefined) return text;
    throw new Error(`line ${firstBadLine(encoding, bytes, line)} is not valid ${encoding.toUpperCase()}; ${remedy}`);
  };
}

function doubleByteEncoding(bytes: Uint8Array): string | undefined {
  const latin = Array.from(bytes, (byte) => String.fromCharCode(byte)).join("");
  // Each cell once, or a name that is on every row would outvote the header.
  const distinct = [...new Set(latin.split(/[\t\n\r,;]/))].join();
  return DOUBLE_BYTE.find(({ label, words, share, fewestBytes }) => {
    const found = (text: string): string => text.match(words)?.join("") ?? "";
    const isLikely =
      found(latin).length >= fewestBytes && count(found(distinct), NOT_ASCII) >= share * count(distinct, NOT_ASCII);
    return isLikely && decodeStrictly(label, bytes) !== undefined;
  })?.label;
}

/**
 * UTF-8 until a byte forbids it, and from there a code page. A pair of bytes in any code page can be UTF-8 by chance,
 * so only a whole line that is, or a majority of the characters, shows that a file has both.
 */
export function guessingDecoder(notes: string[]): DecodeText {
  const remedy = "save the file again as UTF-8, or name its code page with --encoding";
  let utf8Line: number | undefined;
  let other: { line: number; label: string; decode: DecodeText } | undefined;
  return (bytes, line) => {
    const valid = decodeStrictly("utf-8", bytes);
    if (valid?.length === bytes.length) return valid;
    const text = valid ?? decodeLeniently("utf-8", bytes);
    const isMostlyUtf8 = valid !== undefined || count(text, NOT_ASCII) > 2 * count(text, BAD_BYTES);
    if (valid === undefined && !other) {
      const label = (!isMostlyUtf8 && doubleByteEncoding(bytes)) || "windows-1252";
      other = { line: firstBadLine("utf-8", bytes, line), label, decode: knownDecoder(label, remedy) };
      const name = label === "windows-1252" ? "Windows-1252" : label.toUpperCase();
      notes.push(`line ${other.line} is not UTF-8: read as ${name} (--encoding names another)`);
    }
    if (other && other.label !== "windows-1252") {
      if (!utf8Line) return other.decode(bytes, line);
      throw new Error(`line ${other.line} is not UTF-8, and looks like ${other.label}; give --encoding ${other.label}`);
    }
    const isWitness = (one: string): boolean => count(one, NOT_ASCII) > 0 && (isMostlyUtf8 || !one.includes("\uFFFD"));
    utf8Line ??= lineWhere(text, line, isWitness);
    if (!other) return text;
    if (!utf8Line) return other.decode(bytes, line);
    const witness = utf8Line === other.line ? "it also" : `line ${utf8Line}`;
    throw new Error(`line ${other.line} is not valid UTF-8, though ${witness} has UTF-8 characters; ${remedy}`);
  };
}
