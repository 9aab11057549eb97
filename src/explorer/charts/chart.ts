// The look that the charts share. Colour tells entry from exit; a dash tells the policies apart.
import * as Plot from "@observablehq/plot";
import { element } from "../dom.js";
import type { ChosenAxis } from "../inputs/axis-fields.js";
import { labelOf } from "../inputs/describe.js";
import { ONCE, POLICIES, type Policy } from "../model.js";
import { formatNumber } from "../numbers.js";
import { logTicks } from "./ticks.js";

/** styles/theme.css has a light and a dark value for each, so a chart follows the system without being drawn again. */
export const COLOURS = {
  entry: "var(--entry)",
  exit: "var(--exit)",
  stop: "var(--stop)",
  ink: "var(--ink)",
  muted: "var(--muted)",
  paper: "var(--paper)",
};
export const SIDES = ["entry", "exit"] as const;
/** Pixels that a label on a horizontal axis needs. */
export const LABEL_WIDTH = 64;
export const MARGINS = { marginTop: 28, marginRight: 14, marginBottom: 40, marginLeft: 52 };

export function dashOf(policy: Policy): string | undefined {
  return policy === ONCE ? "6 4" : undefined;
}

/** Plot's own format would write 0.001 as "1m" on a log scale. */
export function tickFormat(value: number): string {
  return formatNumber(value, 12);
}

/** `room` is how many labels fit. */
export function axisScale({ name, range: { from, to, scale } }: ChosenAxis, room: number): Plot.ScaleOptions {
  const ticks = (scale === "log" && logTicks(from, to, room)) || 0.7 * room;
  return { label: labelOf(name), type: scale, domain: [from, to], ticks, tickFormat };
}

/** Left to itself, a log axis drops some labels even from ticks that were chosen to fit. */
function labelEveryTick(axis: typeof Plot.axisX, { ticks, labelAnchor, labelArrow }: Plot.ScaleOptions): Plot.Markish {
  return Array.isArray(ticks) ? axis(ticks, { text: tickFormat, labelAnchor, labelArrow }) : null;
}

export function chart(description: string, options: Plot.PlotOptions): ReturnType<typeof Plot.plot> {
  const ticks = Math.max(3, (options.width ?? 0) / 90);
  const x: Plot.ScaleOptions = { labelAnchor: "center", labelArrow: "none", ticks, ...options.x };
  const y: Plot.ScaleOptions = { grid: true, labelArrow: "none", tickFormat, ...options.y };
  const figure = Plot.plot({
    height: 280,
    ...MARGINS,
    style: { fontSize: "12px", fontFamily: "system-ui, sans-serif", color: COLOURS.ink, overflow: "visible" },
    ariaLabel: description,
    ...options,
    x,
    y,
    marks: [labelEveryTick(Plot.axisX, x), labelEveryTick(Plot.axisY, y), options.marks],
  });
  figure.style.setProperty("--plot-background", COLOURS.paper);
  figure.setAttribute("role", "img");
  return figure;
}

export interface Key {
  label: string;
  /** A class of styles/charts.css. */
  look: "solid" | "dashed" | "dotted" | "fine" | "area" | "block" | "hatched" | "ring" | "up" | "down" | "cross";
  colour: string;
}

export function legend(keys: Key[]): HTMLElement {
  const item = ({ label, look, colour }: Key): HTMLElement => {
    const sample = element("span", { class: `key ${look}` });
    sample.style.color = colour;
    return element("li", {}, sample, label);
  };
  return element("ul", { class: "legend" }, ...keys.map(item));
}

export const POLICY_KEYS = POLICIES.map((policy): Key => ({
  label: policy.label,
  look: dashOf(policy) ? "dashed" : "solid",
  colour: COLOURS.ink,
}));

export const INTERVAL_KEY: Key = { label: "Entry interval", look: "area", colour: COLOURS.entry };

/** `levels` is the range that the chart shows. */
export function stopKey([low]: [number, number], stopLoss: number): Key {
  return { label: labelOf("stopLoss") + (stopLoss < low ? ", far below" : ""), look: "solid", colour: COLOURS.stop };
}

/** The least and the greatest of the finite numbers, apart even if there is only one. */
export function extent(numbers: Iterable<number | null | undefined>): [number, number] {
  let [low, high] = [Infinity, -Infinity];
  for (const value of numbers) {
    if (typeof value === "number" && Number.isFinite(value))
      [low, high] = [Math.min(low, value), Math.max(high, value)];
  }
  if (low > high) return [0, 1];
  const margin = low < high ? 0 : Math.abs(low) / 10 || 1;
  return [low - margin, high + margin];
}

/** Widens a range of levels to show the stop, unless it is so far below that the rest would be squeezed flat. */
export function withStop([low, high]: [number, number], stopLoss = -Infinity): [number, number] {
  if (stopLoss < low - 4 * (high - low)) return [low, high];
  // On the chart's very edge its line would be cut away.
  return [Math.min(low, stopLoss - 0.01 * Math.abs(high - stopLoss)), Math.max(high, stopLoss)];
}
