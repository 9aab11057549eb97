// Both policies traded on a series, simulated or real.
import * as Plot from "@observablehq/plot";
import { backtest } from "../../browser.js";
import { chart, COLOURS, dashOf, legend, POLICY_KEYS, SIDES, tickFormat } from "../chart.js";
import { table } from "../dom.js";
import { ONCE, POLICIES, type Model, type Policy } from "../model.js";
import { formatNumber } from "../numbers.js";
import type { Size } from "../panel.js";

export interface Series {
  label: string;
  values: Float64Array;
  dt: number;
  /** Without them, the axis is in years from the start. */
  dates?: Date[];
}

export type Outcomes = Map<Policy, ReturnType<typeof backtest>>;

/** More would only cover each other. */
const MOST_MARKERS = 1000;

/** The lowest and highest point in each of `columns` stretches, which is all that a line so wide can show. */
export function extremes(values: Float64Array, columns: number): number[] {
  const stretch = Math.ceil(values.length / columns);
  const kept = new Set([0]);
  for (let start = 0; start < values.length; start += stretch) {
    let [low, high] = [start, start];
    for (let i = start; i < Math.min(start + stretch, values.length); i++) {
      if (values[i] < values[low]) low = i;
      if (values[i] > values[high]) high = i;
    }
    kept.add(Math.min(low, high)).add(Math.max(low, high));
  }
  return [...kept.add(values.length - 1)];
}

export function tradeBoth({ values, dt }: Series, { inputs, solution }: Model): Outcomes {
  const terms = { dt, rate: inputs.rate, entryCost: inputs.entryCost, exitCost: inputs.exitCost };
  return new Map(POLICIES.map((policy) => [policy, backtest(values, solution, { policy: policy.name, ...terms })]));
}

export function tradesChart(series: Series, { solution }: Model, outcomes: Outcomes, size: Size): Node[] {
  const { label, values, dt, dates } = series;
  const x = (index: number): Date | number => dates?.[index] ?? index * dt;
  const y = (index: number): number => values[index];
  const when = (index: number): string =>
    dates?.[index].toISOString().slice(0, 10) ?? `Year ${formatNumber(index * dt)}`;
  const points = extremes(values, Math.max(1, size.width));

  const levelsAndFills = [...outcomes].flatMap(([policy, { trades, open }]) => {
    const fills = {
      entry: [...trades, ...(open ? [open] : [])].map(({ entryIndex }) => entryIndex),
      exit: trades.map(({ exitIndex }) => exitIndex),
    };
    return SIDES.flatMap((side) => [
      Plot.ruleY([solution[policy[side]]], {
        stroke: COLOURS[side],
        strokeDasharray: dashOf(policy),
        strokeWidth: 1.25,
      }),
      Plot.dot(
        fills[side].filter((_, trip, all) => trip % Math.ceil(all.length / MOST_MARKERS) === 0),
        {
          x,
          y,
          symbol: "triangle",
          rotate: side === "entry" ? 0 : 180,
          className: `fills-${policy[side]}`,
          ...(policy === ONCE
            ? { r: 6.5, fill: "white", stroke: COLOURS[side], strokeWidth: 2 }
            : { r: 4, fill: COLOURS[side], stroke: "white", strokeWidth: 0.5 }),
        },
      ),
    ]);
  });

  return [
    legend([
      { label: "Enter", look: "up", colour: COLOURS.entry },
      { label: "Exit", look: "down", colour: COLOURS.exit },
      { ...POLICY_KEYS[0], label: `${ONCE.label} (hollow)` },
      POLICY_KEYS[1],
    ]),
    chart(`${label}, with both policies' levels and trades`, {
      ...size,
      x: dates ? { label: "Date", type: "utc" } : { label: "Years", tickFormat },
      y: { label, nice: true, ticks: 5, grid: false },
      marks: [
        Plot.line(points, { x, y, stroke: COLOURS.muted, strokeWidth: 0.8 }),
        levelsAndFills,
        Plot.tip(
          points,
          Plot.pointerX({ x, y, title: (index: number) => `${when(index)}\n${formatNumber(y(index))}` }),
        ),
      ],
    }),
  ];
}

/** `more` is further rows, with a cell for each policy. */
export function tradesTable(outcomes: Outcomes, ...more: string[][]): HTMLElement {
  const results = [...outcomes.values()];
  return table([
    ["", ...POLICIES.map(({ label }) => label)],
    ["Round trips", ...results.map(({ trades, open }) => `${trades.length}${open ? " + 1 open" : ""}`)],
    ["Discounted profit, closed trades", ...results.map(({ discountedProfit }) => formatNumber(discountedProfit))],
    ...more,
  ]);
}
