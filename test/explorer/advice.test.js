import { describe, expect, test } from "vitest";
import { adviceAt, UNDECIDED } from "../../src/explorer/answer/advice.js";
import { REPEATED } from "../../src/explorer/model.js";

const solution = { switchEntryFloor: 3, switchEntry: 10, switchExit: 20 };
const around = (level) => ({ low: level - 1, high: level + 1, bounded: true });
const RANGES = { switchEntryFloor: around(3), switchEntry: around(10), switchExit: around(20), neverEnter: 0 };
const advice = (spot, ranges, levels = solution) =>
  Object.values(adviceAt({ inputs: { spot, stopLoss: 1 }, solution: levels }, REPEATED, ranges));

test.each([
  [1, "wait", "stopped out"],
  [2.9, "wait", "hold"],
  [3, "enter now", "hold"],
  [10, "enter now", "hold"],
  [10.1, "wait", "hold"],
  [20, "wait", "exit now"],
])("with known parameters, at %d: %s, or %s", (spot, ...expected) => expect(advice(spot)).toEqual(expected));

describe("with a fit", () => {
  test.each([
    [1.5, "wait", "hold"],
    [2.5, UNDECIDED, "hold"],
    [3.5, UNDECIDED, "hold"],
    [6, "enter now", "hold"],
    [9.5, UNDECIDED, "hold"],
    [10.5, UNDECIDED, "hold"],
    [19.5, "wait", UNDECIDED],
    [20.5, "wait", UNDECIDED],
    [22, "wait", "exit now"],
  ])("at %d: %s, or %s", (spot, ...expected) => expect(advice(spot, RANGES)).toEqual(expected));

  test("nobody is told to enter if entering may never pay, or to stay out if it may", () => {
    expect(advice(6, { ...RANGES, neverEnter: 0.2 })[0]).toBe(UNDECIDED);
    const never = { switchEntryFloor: null, switchEntry: null, switchExit: 20 };
    expect(advice(6, RANGES, never)[0]).toBe(UNDECIDED);
    expect(advice(6, { ...RANGES, switchEntryFloor: null, switchEntry: null }, never)[0]).toBe("stay out");
  });

  test("that has no ranges, only the stop is certain", () => {
    expect(advice(6, "unsupported")).toEqual([UNDECIDED, UNDECIDED]);
    expect(advice(0, "unsupported")).toEqual(["wait", "stopped out"]);
  });
});
