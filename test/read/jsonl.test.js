import { expect, test } from "vitest";
import { read } from "./helpers.js";

test("keys in any order make columns, and types are kept", async () => {
  const table = await read('// note\n{"a":1,"b":"x"}\r\n\n{"b":true,"__proto__":{"c":[1]},"a":2.5}\n{"a":null}');
  expect(table.names).toEqual(["a", "b", "__proto__"]);
  expect(table.numeric).toEqual([true, false, false]);
  expect(table.rows).toEqual([
    [1, "x", null],
    [2.5, "true", '{"c":[1]}'],
    [null, null, null],
  ]);
  expect(table.lines).toEqual([2, 4, 5]);
});

test("what JSON.parse would round or refuse is kept", async () => {
  const table = await read('{"id":1234567890123456789,"a":NaN,"b":-Infinity,"c":1e-999,"d":1e-300,"e":": NaN"}\n');
  expect(table.rows).toEqual([["1234567890123456789", null, "-Infinity", "1e-999", 1e-300, ": NaN"]]);
});

test("a broken line is a fault of that row alone", async () => {
  const table = await read('{"a":1,}\n{"a":"1:2"}\n[1]\n{"a":1,"a":2}\n{"a":{"a":1}}\n{"a":');
  expect([...table.faults]).toEqual([
    [0, expect.stringMatching(/not valid JSON/)],
    [2, "not a JSON object"],
    [3, 'the key "a" appears twice'],
    [5, expect.stringMatching(/not valid JSON/)],
  ]);
});

test("a document whose rows are under a key is refused with a remedy", async () => {
  await expect(read('{\n  "a": [{"b": 1}]\n}')).rejects.toThrow(/line 1 is not one whole JSON object.*jq '.KEY'/);
});

test("a comment above an array is named as the cause", async () => {
  await expect(read('// prices\n[\n{"a":1}\n]')).rejects.toThrow(
    /line 2 starts a JSON array, which may have no text above/,
  );
});

test("a key that first appears late is refused, not dropped", async () => {
  await expect(read(`${'{"a":1}\n'.repeat(20_000)}{"b":1}`)).rejects.toThrow(/line 20001 has the key "b"/);
});

test("a title in brackets is not JSON", async () => {
  expect((await read("[Draft]\na,b\n1,2\n")).names).toEqual(["a", "b"]);
});
