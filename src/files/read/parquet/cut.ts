// Pages end at different rows in each column, and a part needs the same rows of all.
import { isByteArrays, sliceByteArrays } from "../../byte-arrays.js";
import { joinLeaves, type Leaf } from "../../stored.js";

/** Where `rows` rows from `start` end, or else the page does, and how many of them have begun by then. */
function endOfRows({ definitions, repetitions }: Leaf, start: number, rows: number): [end: number, begun: number] {
  if (!repetitions) {
    const begun = Math.min(rows, definitions.length - start);
    return [start + begun, begun];
  }
  let [end, begun] = [start, 0];
  for (; end < repetitions.length && (begun < rows || repetitions[end] > 0); end++) if (repetitions[end] === 0) begun++;
  return [end, begun];
}

function countOf(levels: Uint8Array, level: number): number {
  let count = 0;
  for (let at = 0; at < levels.length; at++) if (levels[at] === level) count++;
  return count;
}

/** Gives the next rows of a leaf at each call. */
export function rowCutter(pages: Iterator<Leaf>, definedLevel: number): (rows: number) => Leaf {
  let page: Leaf | undefined;
  let [at, valueAt] = [0, 0];
  return (rows) => {
    const cut: Leaf[] = [];
    for (let left = rows; ;) {
      if (!page || at === page.definitions.length) [page, at, valueAt] = [pages.next().value, 0, 0];
      if (!page && left > 0) throw new Error("it has too few values");
      if (!page) return joinLeaves(cut);
      const { values, repetitions } = page;
      const [end, begun] = endOfRows(page, at, left);
      const definitions = page.definitions.slice(at, end);
      const hasNulls = values.length !== page.definitions.length;
      const valueEnd = valueAt + (hasNulls ? countOf(definitions, definedLevel) : definitions.length);
      if (valueEnd > values.length) throw new Error("it has too few values");
      const own = isByteArrays(values) ? sliceByteArrays(values, valueAt, valueEnd) : values.slice(valueAt, valueEnd);
      cut.push({ values: own, definitions, repetitions: repetitions?.slice(at, end) });
      [at, valueAt, left] = [end, valueEnd, left - begun];
      // A list may go on in the next page, so its row ends only where the next starts.
      if (left === 0 && (!repetitions || end < repetitions.length)) return joinLeaves(cut);
    }
  };
}
