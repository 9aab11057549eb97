// Turns a JSON array into JSON Lines as it streams by, so that one reader serves both and none is held whole.
import { lineTooLong, MAX_LINE_LENGTH } from "../limits.js";

const [LF, SPACE, QUOTE, COMMA, BACKSLASH] = [...'\n ",\\'].map((mark) => mark.charCodeAt(0));
/** Setting this bit turns [ and ] into { and }. */
const CURLY = 0x20;
const [OPEN, CLOSE] = [0x7b, 0x7d];

/** A CSV title in brackets is not. */
export function isJsonArray(head: Uint8Array): boolean {
  return /^\s*\[\s*(\{\s*["}]|\[|\]\s*$|-?\d[\d.eE+-]*\s*,)/.test(new TextDecoder().decode(head.subarray(0, 4096)));
}

/** One line for each item. Whether an item is valid JSON is left to whoever parses it. */
export async function* itemsAsLines(pieces: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
  let [depth, item, itemBytes] = [0, 1, 0];
  let [isClosed, inString, isEscaped] = [false, false, false];
  for await (const piece of pieces) {
    const lines = new Uint8Array(piece.length);
    let length = 0;
    for (let at = 0; at < piece.length; at++) {
      let byte = piece[at];
      if (inString) {
        if (byte < SPACE) throw new Error(`item ${item} of the JSON array has a string that is not closed on its line`);
        inString = isEscaped || byte !== QUOTE;
        isEscaped = !isEscaped && byte === BACKSLASH;
      } else if (byte <= SPACE) {
        if (depth === 0 || itemBytes === 0) continue;
        byte = SPACE;
      } else if (isClosed) {
        throw new Error("the JSON array is followed by more; jq -c '.[]' joins several arrays into JSON Lines");
      } else if (depth === 0) {
        // Only a byte-order mark can come before the bracket.
        depth = Number((byte | CURLY) === OPEN);
        continue;
      } else if (byte === QUOTE) inString = true;
      else if ((byte | CURLY) === OPEN) depth++;
      else if ((byte | CURLY) === CLOSE) isClosed = --depth === 0;
      const endsItem = isClosed || (byte === COMMA && depth === 1 && !inString);
      lines[length++] = endsItem ? LF : byte;
      if (endsItem) [item, itemBytes] = [item + 1, 0];
      else if (++itemBytes > MAX_LINE_LENGTH) throw lineTooLong(item, "item");
    }
    yield lines.subarray(0, length);
  }
  if (!isClosed) throw new Error(`the JSON array is not closed after item ${item}; the file may be cut short`);
}
