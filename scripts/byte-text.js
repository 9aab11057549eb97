// The inverse of src/core/byte-text.ts, which describes the code.
const FIRST_CHARACTER = 35;
const DIGITS = 92;
const SHORT_RANKS = DIGITS - 2;

/** @param {number} rank */
function spell(rank) {
  const past = rank - SHORT_RANKS;
  const digits = past < 0 ? [rank] : [SHORT_RANKS + Math.floor(past / DIGITS), past % DIGITS];
  return String.fromCharCode(...digits.map((digit) => FIRST_CHARACTER + digit));
}

/** @param {Uint8Array} bytes */
export function encodeBytes(bytes) {
  const counts = new Array(256).fill(0);
  for (const byte of bytes) counts[byte]++;
  const order = [...counts.keys()].sort((x, y) => counts[y] - counts[x]);
  const spellings = counts.map((_, byte) => spell(order.indexOf(byte)));
  return `wasm:${order.map(spell).join("")}${Array.from(bytes, (byte) => spellings[byte]).join("")}`;
}
