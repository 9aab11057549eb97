// The levels as one parameter varies.
import * as Plot from "@observablehq/plot";
import { solveGrid, solveLongRunBatch, Status, type LongRunBatchResult } from "../../browser.js";
import { INPUT_FIELDS } from "../../core/fields.js";
import {
  axisScale,
  chart,
  COLOURS,
  dashOf,
  extent,
  INTERVAL_KEY,
  LABEL_WIDTH,
  legend,
  POLICY_KEYS,
  SIDES,
  stopKey,
  withStop,
  type Key,
} from "../charts/chart.js";
import { find, note } from "../dom.js";
import { AxisFields, type ChosenAxis } from "../inputs/axis-fields.js";
import { labelOf } from "../inputs/describe.js";
import { forLongRun, POLICIES, RESULT_LABELS, type Inputs } from "../model.js";
import { counted, digitsToSeparate, formatNumber } from "../numbers.js";
import type { Panel, Size } from "../panel.js";

const POINTS = 301;
const SCOUT_STRIDE = 20;

const NEVER_ENTER_KEY: Key = { label: "Never enter", look: "area", colour: COLOURS.muted };
const LONG_RUN_KEY: Key = { label: "Long run", look: "fine", colour: COLOURS.ink };

interface Curve {
  label: string;
  levels: Float64Array;
  style: Plot.LineOptions;
}

/** The first and last point of each run of never-enter rows. */
function neverEnterRuns(points: Float64Array, status: Uint8Array): { from: number; to: number }[] {
  const runs: { from: number; to: number }[] = [];
  points.forEach((point, i) => {
    if (status[i] !== Status.NeverEnter) return;
    if (status[i - 1] === Status.NeverEnter) runs[runs.length - 1].to = point;
    else runs.push({ from: point, to: point });
  });
  return runs;
}

function longRunCurves(inputs: Inputs, { name }: ChosenAxis, points: Float64Array): Curve[] {
  const fixed = forLongRun(inputs);
  const solveAt = (values: Float64Array): LongRunBatchResult =>
    solveLongRunBatch(name in fixed ? { ...fixed, [name]: values } : [fixed]);
  // A band too wide ever to be crossed is slow to refuse, so a few points show which stretches to leave out.
  const { status } = solveAt(points.filter((_, i) => i % SCOUT_STRIDE === 0));
  const band = solveAt(
    points.map((point, i) => (status[Math.round(i / SCOUT_STRIDE)] === Status.Unsupported ? NaN : point)),
  );
  return SIDES.map((side) => ({
    label: `${side === "entry" ? "Entry" : "Exit"} level, long run`,
    levels: points.map((_, i) => band[side][i % band.length]),
    style: { stroke: COLOURS[side], strokeWidth: 1.5, strokeDasharray: "0.1 4", strokeLinecap: "round" },
  }));
}

function draw(inputs: Inputs, axis: ChosenAxis, size: Size): Node[] {
  const { name, range } = axis;
  const grid = solveGrid({ ...inputs, spot: undefined, [name]: range });
  const points = grid.axes[name]!;
  const runs = neverEnterRuns(points, grid.status);
  const unsolved = grid.status.filter((status) => status > Status.NeverEnter).length;
  const curves = POLICIES.flatMap((policy) =>
    SIDES.map((side): Curve => ({
      label: RESULT_LABELS[policy[side]],
      levels: grid[policy[side]],
      style: { stroke: COLOURS[side], strokeWidth: 2, strokeDasharray: dashOf(policy) },
    })),
  );
  const floored = POLICIES.filter(({ floor }) => grid[floor]);
  const floors = floored.map((policy): Curve => ({
    label: RESULT_LABELS[policy.floor],
    levels: grid[policy.floor]!,
    style: { stroke: COLOURS.entry, strokeWidth: 0.8, strokeDasharray: dashOf(policy) },
  }));
  const stops = grid.axes.stopLoss;
  const stop: Curve[] = stops
    ? [
        {
          label: labelOf("stopLoss"),
          levels: points.map((_, i) => stops[i % stops.length]),
          style: { stroke: COLOURS.stop, className: "stop-line" },
        },
      ]
    : [];
  // The long run knows no stop, so beside one its band would mislead.
  const longRun = stops ? [] : longRunCurves(inputs, axis, points);
  const all = [...curves, ...floors, ...longRun, ...(name === "stopLoss" ? [] : stop)];
  const domain = withStop(extent(curves.flatMap(({ levels }) => [...levels])), stops?.[0]);
  const write = (level: number): string =>
    Number.isNaN(level) ? "none" : formatNumber(level, digitsToSeparate(...domain));
  const readOut = (point: number, i: number): string =>
    [
      `${labelOf(name)}: ${formatNumber(point, digitsToSeparate(range.from, range.to))}`,
      ...all.map(({ label, levels }) => `${label}: ${write(levels[i])}`),
    ].join("\n");
  const present = inputs[name] ?? (name === "entryRate" ? inputs.rate : NaN);
  const marked = present >= range.from && present <= range.to ? [present] : [];

  return [
    legend([
      { label: "Entry", look: "solid", colour: COLOURS.entry },
      { label: "Exit", look: "solid", colour: COLOURS.exit },
      ...POLICY_KEYS,
      stops ? stopKey(domain, stops[0]) : LONG_RUN_KEY,
      ...(floors.length > 0 ? [INTERVAL_KEY] : []),
      ...marked.map((): Key => ({ label: "Your value", look: "dotted", colour: COLOURS.muted })),
      ...(runs.length > 0 ? [NEVER_ENTER_KEY] : []),
    ]),
    chart(`The levels against ${labelOf(name)}`, {
      ...size,
      x: axisScale(axis, size.width / LABEL_WIDTH),
      y: { label: "Level", domain, nice: true, ticks: 6 },
      marks: [
        Plot.rect(runs, { x1: "from", x2: "to", fill: COLOURS.muted, fillOpacity: 0.12 }),
        floored.map((policy) =>
          Plot.areaY(points, {
            x: points,
            y1: grid[policy.floor],
            y2: grid[policy.entry],
            fill: COLOURS.entry,
            fillOpacity: 0.13,
            clip: true,
            className: `interval-${policy.name}`,
          }),
        ),
        Plot.ruleX(marked, { stroke: COLOURS.muted, strokeDasharray: "2 3" }),
        [...stop, ...longRun, ...floors, ...curves].map(({ levels, style }) =>
          Plot.line(levels, { x: points, y: levels, clip: true, ...style }),
        ),
        Plot.tip(points, Plot.pointerX({ x: points, y: grid.switchExit, title: readOut })),
      ],
    }),
    ...(unsolved > 0 ? [note(`Left blank: ${counted(unsolved, "point")} past the solver's limits.`)] : []),
  ];
}

export function sweepPanel(): Panel {
  const axis = new AxisFields(
    "sweep",
    "Parameter",
    INPUT_FIELDS.filter((name) => name !== "spot"),
    "mu",
  );
  find("#sweep .controls").append(axis.node);
  return {
    output: find("#sweep .output"),
    fields: axis.fields,
    draw({ inputs }, size) {
      const chosen = axis.read(inputs, POINTS);
      return chosen && draw(inputs, chosen, size);
    },
  };
}
