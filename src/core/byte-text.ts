// Bytes as ASCII text that gzips smaller than base64, which hides repeats by cutting across bytes.
// A number below 256 takes one base-92 digit if it is below 90, else two. After a tag come the 256 bytes from the
// commonest down, and then each byte's rank among those. scripts/byte-text.js writes it.
const TAG_LENGTH = 5;
const FIRST_CHARACTER = 35;
const DIGITS = 92;
const SHORT_RANKS = DIGITS - 2;

export function decodeBytes(text: string): Uint8Array<ArrayBuffer> {
  const bytes = new Uint8Array(text.length);
  let count = 0;
  for (let i = TAG_LENGTH; i < text.length; i++, count++) {
    let rank = text.charCodeAt(i) - FIRST_CHARACTER;
    if (rank >= SHORT_RANKS)
      rank = SHORT_RANKS + (rank - SHORT_RANKS) * DIGITS + text.charCodeAt(++i) - FIRST_CHARACTER;
    bytes[count] = count < 256 ? rank : bytes[rank];
  }
  return bytes.slice(256, count);
}
