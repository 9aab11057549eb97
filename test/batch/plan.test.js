import { expect, test } from "vitest";
import { parseHeading } from "../../src/cli/batch/headings.js";
import { planBatch } from "../../src/cli/batch/plan.js";

const FLAGS = { theta: 0.2, sigma: 0.3, rate: 0.05 };

function plan(names, flags) {
  const table = { columns: names.map((name) => ({ name })), hasHeader: true, notes: [] };
  const { inputs, fields } = planBatch(table, undefined, flags, "csv");
  const sources = inputs.map(({ field, source }) => [field, names[source.column] ?? source]);
  return { sources: Object.fromEntries(sources), names: fields.map(({ name }) => name), notes: table.notes };
}

test.each([
  ["mu", ["MU", "μ", "\u00B5", "# mu", "$\\mu$", "μ (mu)", "ｍｕ"]],
  ["theta", ["Theta", "θ", "ϑ"]],
  ["sigma", ["σ", "Σ"]],
  ["rate", ["r", "Discount Rate", "rate (r)"]],
  ["entryCost", ["c_b", "entry_cost", "Entry Cost", "entry-cost", "entry.cost", "entry\ncost", "Entry cost (c_b)"]],
  ["exitCost", ["c_s", "EXIT_COST", "c_{s}"]],
])("the spellings of %s", (role, names) => {
  for (const name of names) expect(parseHeading(name), name).toEqual({ role, exponent: 0 });
});

test.each([
  ["rate (%)", -2],
  ["Rate %", -2],
  ["rate_pct", -2],
  ["r [in percent]", -2],
  ["rate (bps)", -4],
])("%s has a unit", (name, exponent) => expect(parseHeading(name)).toEqual({ role: "rate", exponent }));

test.each(["σ²", "sigma^2", "1/mu", "√θ", "rate (daily)", "mu (theta)", "vol", "price", "mu_se"])(
  "%s is not taken for a parameter",
  (name) => expect(parseHeading(name)).toBeUndefined(),
);

test("a column wins over a flag, with a note", () => {
  const { sources, notes } = plan(["mu", "CS"], { ...FLAGS, cost: 0.01 });
  expect(sources).toEqual({ mu: "mu", ...FLAGS, entryCost: 0.01, exitCost: "CS" });
  expect(notes).toEqual(['took exitCost from the column "CS", not from --cost']);
});

test("a cost column gives each cost that has no column or flag of its own", () => {
  expect(plan(["mu", "cost"], FLAGS).sources).toMatchObject({ entryCost: "cost", exitCost: "cost" });
  expect(plan(["mu", "cost", "c_s"], FLAGS).sources).toMatchObject({ entryCost: "cost", exitCost: "c_s" });
  expect(plan(["mu", "cost"], { ...FLAGS, entryCost: 0 }).sources).toMatchObject({ entryCost: 0, exitCost: "cost" });
});

test("a name that is nearly a parameter's is pointed out", () => {
  expect(plan(["mu", "cost", "spot (USD)"], FLAGS).notes).toEqual([expect.stringMatching(/"spot \(USD\)" as spot/)]);
});

test("columns of the user's that clash are renamed, not lost", () => {
  const { names } = plan(["Status", "exit", "input_exit", "note", "Note", "mu", "cost"], FLAGS);
  expect(names.slice(0, 6)).toEqual(["input_Status", "input_exit_2", "input_exit", "note", "Note_2", "mu"]);
});

test.each([
  [["mu", "r", "rate"], FLAGS, /"r" and "rate", stand for rate/],
  [["mu", "vol"], { theta: 1, rate: 1, cost: 0 }, /no column for sigma among "mu", "vol".*--sigma/],
  [["kappa"], { ...FLAGS, mu: 1, cost: 0 }, /no column for any parameter/],
])("%j is refused", (names, flags, message) => expect(() => plan(names, flags)).toThrow(message));
