// The short cut for plain CSV against the general reader, and its numbers against the engine's own.
import fc from "fast-check";
import { expect, test } from "vitest";
import { seededRandom } from "../../bench/workloads.js";
import { unpackTexts } from "../../src/files/byte-arrays.js";
import { csvDecoder } from "../../src/files/read/csv/blocks.js";
import { fastCsvDecoder } from "../../src/files/read/csv/plain.js";
import { readNumbers } from "../../src/files/read/numbers.js";
import { linesOf } from "../../src/files/read/text/lines.js";

const recipe = (delimiter) => ({
  format: "csv",
  delimiter,
  header: ["a", "b", "c"],
  kept: [0, 1, 2],
  unused: [],
  isPadded: false,
});

/** Every number is `Number`'s, or is left to the general reader. Returns how many were left. */
function expectNearest(texts) {
  const block = fastCsvDecoder(recipe(","))(linesOf(texts.map((text) => `1,${text},x\n`).join(""), 1), []);
  const numbers = block.numbers(1, ".");
  expect(texts.filter((text, row) => !Number.isNaN(numbers[row]) && !Object.is(numbers[row], Number(text)))).toEqual(
    [],
  );
  return numbers.filter(Number.isNaN).length;
}

test("numbers of up to 19 digits are the nearest double, and hardly any is left", () => {
  const random = seededRandom(3);
  const digits = (count) => Array.from({ length: count }, () => Math.floor(10 * random())).join("");
  const texts = Array.from({ length: 60_000 }, (_, row) => {
    const count = 2 + (row % 18);
    const whole = 1 + Math.floor(random() * (count - 1));
    const exponent = row % 3 ? "" : `e${Math.floor(540 * random()) - 270}`;
    return `${row % 2 ? "-" : ""}${digits(whole)}.${digits(count - whole)}${exponent}`;
  });
  expect(expectNearest(texts)).toBeLessThan(texts.length / 100);
});

test("ties, their neighbours and the ends of the range are right or left", () => {
  const ties = [53n, 54n, 60n, 63n].flatMap((power) =>
    [-1n, 0n, 1n].map((off) => String(2n ** power + 2n ** (power - 53n) + off)),
  );
  const ends = [
    "1.7976931348623157e308",
    "1.8e308",
    "2.2250738585072014e-308",
    "5e-324",
    "1e-400",
    "0e999",
    "-0",
    "0.000",
  ];
  expectNearest([
    ...ties,
    ...ends,
    "4503599627370496.5",
    "4503599627370497.5",
    "1e23",
    "8.41e21",
    `0.${"0".repeat(30)}12`,
    "1".repeat(25),
  ]);
});

test("any run of lines gives the same cells, numbers and complaints either way", () => {
  const piece = fc.constantFrom(
    "1",
    "25",
    "0",
    ".5",
    ",5",
    "e3",
    "E-2",
    "-",
    "+",
    "%",
    " ",
    "x",
    "é",
    "😀",
    "\u012C",
    "#",
    "234",
  );
  const bare = fc.array(piece, { maxLength: 4 }).map((pieces) => pieces.join(""));
  const cell = fc.oneof(
    { arbitrary: bare, weight: 8 },
    bare.map((text) => `"${text}"`),
    fc.constantFrom('"a""b"', '"a;\n"', 'a"', ' "1"'),
  );
  const rows = fc.array(fc.tuple(fc.constantFrom("7", "7", "7", ""), cell, cell), { minLength: 1, maxLength: 3 });
  let shortCuts = 0;
  const property = fc.property(
    rows,
    fc.constantFrom(",", ";"),
    fc.constantFrom(".", ","),
    fc.boolean(),
    (cells, delimiter, mark, isSettled) => {
      const part = linesOf(cells.map((row) => `${row.join(delimiter)}\n`).join(""), 5);
      const [fast, general] = [fastCsvDecoder, csvDecoder].map((decoder) => {
        const notes = [];
        const block = decoder(recipe(delimiter))(part, notes);
        if (block.numbers) shortCuts++;
        const columns = [1, 2].map((column) => {
          const style = { name: "b", mark, isSettled, basis: "guess", isGrouped: false, exponent: 0 };
          const numbers = [...readNumbers(style, block, column, notes, (...complaint) => notes.push(complaint.join()))];
          const texts = block.texts?.(column);
          return {
            numbers,
            style,
            cells: block.cells(column),
            texts: texts ? unpackTexts(texts) : block.cells(column),
          };
        });
        return { columns, notes, lines: block.lines, faults: block.faults };
      });
      expect(fast).toEqual(general);
    },
  );
  fc.assert(property, { seed: 1, numRuns: 3000 });
  expect(shortCuts).toBeGreaterThan(500);
});
