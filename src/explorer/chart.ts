// The look that the charts share. Colour tells entry from exit; a dash tells the policies apart.
import * as Plot from "@observablehq/plot";
import type { ChosenAxis } from "./axis-fields.js";
import { element } from "./dom.js";
import { INPUTS, ONCE, POLICIES, type Policy } from "./model.js";
import { formatNumber } from "./numbers.js";
import { logTicks } from "./ticks.js";

/** From the Okabe–Ito palette, which is safe for the common kinds of colour blindness. */
export const COLOURS = { entry: "#0072b2", exit: "#d55e00", ink: "#1c2430", muted: "#5b6675" };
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
  return { label: INPUTS[name].label, type: scale, domain: [from, to], ticks, tickFormat };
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
  figure.setAttribute("role", "img");
  return figure;
}

export interface Key {
  label: string;
  /** A class of explorer.css. */
  look: "solid" | "dashed" | "dotted" | "area" | "block" | "hatched" | "ring" | "up" | "down";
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
