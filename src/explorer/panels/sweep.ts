// The four levels as one parameter varies.
import * as Plot from "@observablehq/plot";
import { solveGrid, Status } from "../../browser.js";
import { AxisFields, type ChosenAxis } from "../axis-fields.js";
import { axisScale, chart, COLOURS, dashOf, LABEL_WIDTH, legend, POLICY_KEYS, SIDES, type Key } from "../chart.js";
import { find, note } from "../dom.js";
import { INPUT_NAMES, INPUTS, POLICIES, RESULT_LABELS, type Inputs } from "../model.js";
import { counted, formatNumber } from "../numbers.js";
import type { Panel, Size } from "../panel.js";

const POINTS = 301;
const NEVER_ENTER_KEY: Key = { label: "Never enter", look: "area", colour: COLOURS.muted };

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

function draw(inputs: Inputs, axis: ChosenAxis, size: Size): Node[] {
  const { name, range } = axis;
  const grid = solveGrid({ ...inputs, spot: undefined, [name]: range });
  const points = grid.axes[name]!;
  const runs = neverEnterRuns(points, grid.status);
  const unsolved = grid.status.filter((status) => status > Status.NeverEnter).length;
  const lines = POLICIES.flatMap((policy) => SIDES.map((side) => ({ policy, side, result: policy[side] })));
  const readOut = (point: number, i: number): string =>
    [
      `${INPUTS[name].label}: ${formatNumber(point)}`,
      ...lines.map(
        ({ result }) =>
          `${RESULT_LABELS[result]}: ${Number.isNaN(grid[result][i]) ? "none" : formatNumber(grid[result][i])}`,
      ),
    ].join("\n");

  return [
    legend([
      { label: "Entry", look: "solid", colour: COLOURS.entry },
      { label: "Exit", look: "solid", colour: COLOURS.exit },
      ...POLICY_KEYS,
      { label: "Your value", look: "dotted", colour: COLOURS.muted },
      ...(runs.length > 0 ? [NEVER_ENTER_KEY] : []),
    ]),
    chart(`The four levels against ${INPUTS[name].label}`, {
      ...size,
      x: axisScale(axis, size.width / LABEL_WIDTH),
      y: { label: "Level", nice: true, ticks: 6 },
      marks: [
        Plot.rect(runs, { x1: "from", x2: "to", fill: COLOURS.muted, fillOpacity: 0.12 }),
        Plot.ruleX(
          [inputs[name]].filter((value) => value >= range.from && value <= range.to),
          {
            stroke: COLOURS.muted,
            strokeDasharray: "2 3",
          },
        ),
        lines.map(({ policy, side, result }) =>
          Plot.line(points, {
            x: points,
            y: grid[result],
            stroke: COLOURS[side],
            strokeWidth: 2,
            strokeDasharray: dashOf(policy),
          }),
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
    INPUT_NAMES.filter((name) => name !== "spot"),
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
