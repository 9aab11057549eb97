// Levels and trades over time, on a series that is simulated or real.
import * as Plot from "@observablehq/plot";
import { formatTime } from "../../files/series/date.js";
import { table } from "../dom.js";
import { ONCE, POLICIES, REPEATED, type Model, type Policy } from "../model.js";
import { digitsToSeparate, formatNumber } from "../numbers.js";
import type { Size } from "../panel.js";
import type { Outcome, Series } from "../trading.js";
import {
  chart,
  COLOURS,
  dashOf,
  extent,
  INTERVAL_KEY,
  legend,
  MARGINS,
  POLICY_KEYS,
  SIDES,
  stopKey,
  tickFormat,
  withStop,
  type Key,
} from "./chart.js";

export const FILL_KEYS: Key[] = [
  { label: "Enter", look: "up", colour: COLOURS.entry },
  { label: "Exit", look: "down", colour: COLOURS.exit },
];
export const STOPPED_KEY: Key = { label: "Stopped out", look: "cross", colour: COLOURS.stop };

const timeAt = ({ times, dt }: Series, index: number): Date | number => (times ? new Date(times[index]) : index * dt);

export function whenIs({ times, dt }: Series, index: number): string {
  return times ? formatTime(times[index]) : `year ${formatNumber(index * dt)}`;
}

export function fillMarks(series: Series, { fills }: Outcome, policy: Policy = REPEATED): Plot.Markish {
  const at = { x: (index: number) => timeAt(series, index), y: (index: number) => series.values[index] };
  const look = (colour: string): Plot.DotOptions =>
    policy === ONCE
      ? { r: 6.5, fill: COLOURS.paper, stroke: colour, strokeWidth: 2 }
      : { r: 4, fill: colour, stroke: COLOURS.paper, strokeWidth: 0.5 };
  return [
    SIDES.map((side) =>
      Plot.dot(fills[side], {
        ...at,
        ...look(COLOURS[side]),
        symbol: "triangle",
        rotate: side === "entry" ? 0 : 180,
        className: `fills-${policy[side]}`,
      }),
    ),
    Plot.dot(fills.stop, {
      ...at,
      ...look(COLOURS.stop),
      symbol: "cross",
      rotate: 45,
      className: `stops-${policy.name}`,
    }),
  ];
}

/** The series as a line, between the marks `under` and `over`. */
export function timeChart(
  description: string,
  series: Series,
  size: Size,
  { under, over, domain }: { under?: Plot.Markish; over?: Plot.Markish; domain?: [number, number] } = {},
): Node {
  const { label, values, times, outline } = series;
  const at = { x: (index: number) => timeAt(series, index), y: (index: number) => values[index] };
  const digits = digitsToSeparate(...extent(outline.map(at.y)));
  const title = (index: number): string => `${whenIs(series, index)}\n${formatNumber(values[index], digits)}`;
  return chart(description, {
    ...size,
    // A date's label can take two lines.
    marginBottom: MARGINS.marginBottom + (times ? 10 : 0),
    // The reader's times have no zone, so they are shown as UTC.
    x: times ? { label: "Date", type: "utc" } : { label: "Years", tickFormat },
    y: { label, domain, nice: true, ticks: 5, grid: false },
    marks: [
      under,
      Plot.line(outline, { ...at, stroke: COLOURS.muted, strokeWidth: 0.8 }),
      over,
      Plot.tip(outline, Plot.pointerX({ ...at, title })),
    ],
  });
}

export function tradesChart(series: Series, { inputs, solution }: Model, outcomes: Outcome[], size: Size): Node[] {
  const { stopLoss } = inputs;
  const points = series.outline.map((index) => series.values[index]);
  const [low, high] = extent([...points, solution.switchEntry, solution.switchExit]);
  // One round trip can wait for a level so distant that the series would be squeezed flat.
  const isFar = (level: number | null): boolean =>
    level !== null && Math.max(low - level, level - high) > 2 * (high - low);
  const once = [solution.entry, solution.exit];
  const domain = withStop(extent([low, high, ...once.filter((level) => !isFar(level))]), stopLoss);
  const rule = (level: number | null | undefined, stroke: string, options: Plot.RuleYOptions): Plot.Markish =>
    Plot.ruleY(typeof level === "number" ? [level] : [], { stroke, strokeWidth: 1.25, clip: true, ...options });
  const floored = POLICIES.filter(({ floor }) => typeof solution[floor] === "number");
  const intervals = floored.map((policy) => [
    Plot.rect([solution], {
      y1: policy.floor,
      y2: policy.entry,
      fill: COLOURS.entry,
      fillOpacity: 0.13,
      clip: true,
      className: `interval-${policy.name}`,
    }),
    rule(solution[policy.floor], COLOURS.entry, { strokeDasharray: dashOf(policy), strokeWidth: 0.6 }),
  ]);
  const over = [
    rule(stopLoss, COLOURS.stop, { className: "stop-line" }),
    POLICIES.map((policy, at) => [
      SIDES.map((side) => rule(solution[policy[side]], COLOURS[side], { strokeDasharray: dashOf(policy) })),
      fillMarks(series, outcomes[at], policy),
    ]),
  ];
  return [
    legend([
      ...FILL_KEYS,
      { ...POLICY_KEYS[0], label: `${ONCE.label} (hollow${once.some(isFar) ? "; a level is off the chart" : ""})` },
      POLICY_KEYS[1],
      ...(floored.length > 0 ? [INTERVAL_KEY] : []),
      ...(stopLoss === undefined ? [] : [stopKey(domain, stopLoss), STOPPED_KEY]),
    ]),
    timeChart(`${series.label}, with both policies' levels and trades`, series, size, {
      under: intervals,
      over,
      domain,
    }),
  ];
}

export const tripsOf = ({ trips, isOpen }: Outcome): string => `${trips}${isOpen ? " + 1 open" : ""}`;

/** `more` is further rows, with a cell for each policy. */
export function tradesTable({ inputs }: Model, outcomes: Outcome[], ...more: string[][]): HTMLElement {
  return table([
    ["", ...POLICIES.map(({ label }) => label)],
    ["Round trips", ...outcomes.map(tripsOf)],
    ...(inputs.stopLoss === undefined ? [] : [["Stopped out", ...outcomes.map(({ stopped }) => String(stopped))]]),
    ["Discounted profit, closed trades", ...outcomes.map(({ discountedProfit }) => formatNumber(discountedProfit))],
    ...more,
  ]);
}
