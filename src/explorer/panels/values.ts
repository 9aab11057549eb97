// One policy's two value functions, with the regions where it acts.
import * as Plot from "@observablehq/plot";
import { solveGrid } from "../../browser.js";
import { MODELS, ruleOf } from "../../core/models.js";
import { chart, COLOURS, extent, legend, tickFormat, withStop, type Key } from "../charts/chart.js";
import { find } from "../dom.js";
import { deviationOf } from "../inputs/ranges.js";
import { ONCE, type Model, type Policy } from "../model.js";
import { digitsToSeparate, formatNumber } from "../numbers.js";
import type { Panel, Size } from "../panel.js";

const POINTS = 241;

/** The same for both policies, so that their charts can be compared. */
function levelsShown({ inputs, solution }: Model): [number, number] {
  const { model, theta, spot, stopLoss } = inputs;
  const below = MODELS[model].mean(theta) - deviationOf(inputs);
  const [low, high] = withStop(extent([solution.entry, solution.switchEntry, solution.exit, spot, below]), stopLoss);
  const margin = (high - low) * (stopLoss === undefined ? 0.5 : 0.2);
  const { holds } = ruleOf("spot", model);
  if (holds(-1) || low - margin > high / 4) return [low - margin, high + margin];
  return [holds(0) ? 0 : Math.min(spot, high * 1e-6), high + margin];
}

function draw(policy: Policy, model: Model, size: Size): Node[] {
  const { inputs, solution } = model;
  const { stopLoss = -Infinity } = inputs;
  const [from, to] = levelsShown(model);
  const grid = solveGrid({ ...inputs, spot: { from, to, count: POINTS } });
  const rows = Array.from(grid.axes.spot!, (spot, i) => ({
    spot,
    flat: grid[policy.flat][i],
    holding: grid[policy.holding][i],
  }));
  const regions = [
    {
      label: "Enter",
      from: solution[policy.floor] ?? from,
      to: solution[policy.entry] ?? -Infinity,
      colour: COLOURS.entry,
    },
    { label: "Exit", from: solution[policy.exit], to, colour: COLOURS.exit },
    { label: "Stopped out", from, to: stopLoss, colour: COLOURS.stop },
  ]
    .filter((region) => region.to >= from)
    .map((region) => ({ ...region, from: Math.max(from, region.from) }));
  // An entry interval can be thinner than a pixel, so the regions' inner edges are drawn too.
  const edges = regions.flatMap(({ colour, ...ends }) =>
    [ends.from, ends.to].filter((level) => level > from && level < to).map((level) => ({ level, colour })),
  );
  const [holding, flat] = policy === ONCE ? ["V", "J"] : ["Ṽ", "J̃"];
  const write = (value: number): string => formatNumber(value, digitsToSeparate(from, to));
  const readOut = (row: (typeof rows)[number]): string =>
    `Level ${write(row.spot)}\nIf holding ${write(row.holding)}\nIf flat ${formatNumber(row.flat)}`;

  return [
    legend([
      { label: `If holding, ${holding}`, look: "solid", colour: COLOURS.exit },
      { label: `If flat, ${flat}`, look: "solid", colour: COLOURS.entry },
      ...regions.map(({ label, colour }): Key => ({ label, look: "area", colour })),
      { label: "Spot", look: "dotted", colour: COLOURS.muted },
    ]),
    chart(`${policy.label}: the value if flat and if holding, against the level`, {
      ...size,
      x: { label: "Level y", domain: [from, to], tickFormat },
      y: { label: "Expected discounted profit", nice: true, ticks: 5 },
      color: { type: "identity" },
      marks: [
        Plot.rect(regions, { x1: "from", x2: "to", fill: "colour", fillOpacity: 0.14 }),
        Plot.ruleX(edges, { x: "level", stroke: "colour", strokeOpacity: 0.45 }),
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
