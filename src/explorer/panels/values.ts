// One policy's two value functions, with the regions where it acts.
import * as Plot from "@observablehq/plot";
import { solveGrid } from "../../browser.js";
import { chart, COLOURS, legend, tickFormat, type Key } from "../chart.js";
import { find } from "../dom.js";
import { ONCE, type Model, type Policy } from "../model.js";
import { formatNumber } from "../numbers.js";
import type { Panel, Size } from "../panel.js";

const POINTS = 241;

function draw(policy: Policy, { inputs, solution }: Model, size: Size): Node[] {
  const entry = solution[policy.entry];
  const exit = solution[policy.exit];
  const top = Math.max(1.35 * solution.exit, 1.1 * inputs.spot);
  const grid = solveGrid({ ...inputs, spot: { from: 0, to: top, count: POINTS } });
  const rows = Array.from(grid.axes.spot!, (spot, i) => ({
    spot,
    flat: grid[policy.flat][i],
    holding: grid[policy.holding][i],
  }));
  const regions = [
    ...(entry === null ? [] : [{ label: "Enter", from: 0, to: entry, colour: COLOURS.entry }]),
    { label: "Exit", from: exit, to: top, colour: COLOURS.exit },
  ];
  const [holding, flat] = policy === ONCE ? ["V", "J"] : ["Ṽ", "J̃"];
  const readOut = (row: (typeof rows)[number]): string =>
    `Level ${formatNumber(row.spot)}\nIf holding ${formatNumber(row.holding)}\nIf flat ${formatNumber(row.flat)}`;

  return [
    legend([
      { label: `If holding, ${holding}`, look: "solid", colour: COLOURS.exit },
      { label: `If flat, ${flat}`, look: "solid", colour: COLOURS.entry },
      ...regions.map(({ label, colour }): Key => ({ label, look: "area", colour })),
      { label: "Spot", look: "dotted", colour: COLOURS.muted },
    ]),
    chart(`${policy.label}: the value if flat and if holding, against the level`, {
      ...size,
      x: { label: "Level y", domain: [0, top], tickFormat },
      y: { label: "Expected discounted profit", nice: true, ticks: 5 },
      marks: [
        Plot.rect(regions, { x1: "from", x2: "to", fill: "colour", fillOpacity: 0.12 }),
        Plot.ruleX([inputs.spot], { stroke: COLOURS.muted, strokeDasharray: "2 3" }),
        Plot.line(rows, { x: "spot", y: "holding", stroke: COLOURS.exit, strokeWidth: 2 }),
        Plot.line(rows, { x: "spot", y: "flat", stroke: COLOURS.entry, strokeWidth: 2 }),
        Plot.dot([solution[policy.holding], solution[policy.flat]], {
          x: inputs.spot,
          y: Plot.identity,
          r: 3.5,
          fill: [COLOURS.exit, COLOURS.entry],
        }),
        Plot.tip(rows, Plot.pointerX({ x: "spot", y: "holding", title: readOut })),
      ],
    }),
  ];
}

export function valuesPanel(section: string, policy: Policy): Panel {
  return { output: find(`${section} .output`), fields: [], draw: (model, size) => draw(policy, model, size) };
}
