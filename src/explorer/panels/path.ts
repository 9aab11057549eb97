// Both policies on one simulated path from the spot.
import { simulate } from "../../browser.js";
import { tradesChart, tradesTable } from "../charts/trades.js";
import { button, find } from "../dom.js";
import { enter, TextField } from "../inputs/fields.js";
import { POLICIES } from "../model.js";
import { formatNumber, POSITIVE, round, type Rule } from "../numbers.js";
import type { Panel } from "../panel.js";
import { outlineOf, tradeBoth } from "../trading.js";

const STEPS = 5000;
/** The usual length of a path, in units of 1/μ: long enough for a few trades. */
const USUAL_LENGTH = 12;
const SEED: Rule = {
  holds: (value) => Number.isInteger(value) && value >= 0 && value < 2 ** 32,
  otherwise: "Must be a whole number from 0 to 4294967295.",
};

export function pathPanel(): Panel {
  const yearsField = new TextField("years", "Years");
  const seedField = new TextField("seed", "Seed", "1");
  const next = button("Another path", () => enter(seedField, String(((seedField.number(SEED) ?? 0) + 1) % 2 ** 32)));
  find("#path .controls").append(yearsField.node, seedField.node, next);
  return {
    output: find("#path .output"),
    fields: [yearsField, seedField],
    draw(model, size) {
      const years = yearsField.number(POSITIVE, round(USUAL_LENGTH / model.inputs.mu, 1));
      const seed = seedField.number(SEED);
      if (years === undefined || seed === undefined) return undefined;
      const dt = years / STEPS;
      const values = simulate(model.inputs, { dt, steps: STEPS, seed });
      const series = { label: "Simulated level", values, dt, times: null, outline: outlineOf(values) };
      const outcomes = tradeBoth(values, dt, model);
      const expected = POLICIES.map(({ flat }) => formatNumber(model.solution[flat]));
      return [
        ...tradesChart(series, model, outcomes, size),
        tradesTable(model, outcomes, ["Expected, with no time limit", ...expected]),
      ];
    },
  };
}
