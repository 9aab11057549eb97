// The map as it is shown: Plot's axes and colour scale around a canvas.
import * as Plot from "@observablehq/plot";
import { Status } from "../../browser.js";
import { axisScale, chart, COLOURS, LABEL_WIDTH, legend, MARGINS, tickFormat, type Key } from "../charts/chart.js";
import { element, note } from "../dom.js";
import type { Scale } from "../inputs/axis-fields.js";
import { labelOf } from "../inputs/describe.js";
import { RESULT_LABELS, type Inputs, type ResultName } from "../model.js";
import { formatNumber, LONGEST_YEARS } from "../numbers.js";
import type { Size } from "../panel.js";
import { chooseColouring, paint, SCHEME, UNSOLVED_COLOUR, type Colouring } from "./paint.js";
import { addProbe, place } from "./probe.js";
import { SIDE, type Surface } from "./surface.js";

export interface MapView {
  node: HTMLElement;
  /** Moves the ring that marks the present parameters. */
  mark(inputs: Inputs): void;
}

/** Pixels that a label on a vertical axis needs. */
const LABEL_HEIGHT = 30;
const SCALE_WIDTH = 350;
/** With room for fewer, round numbers can leave the colour scale with only one label. */
const SCALE_LABELS = 6;

function colourScale(
  result: ResultName,
  { domain, scale, clipped, capped, contours }: Colouring,
  width: number,
): Element {
  const [low, high] = domain.map((end) => formatNumber(end, 2));
  return Plot.legend({
    color: { type: scale, scheme: SCHEME, domain },
    label:
      RESULT_LABELS[result] +
      (clipped ? ` (darkest: ${low} or less)` : "") +
      (capped ? ` (lightest: ${high} or more)` : ""),
    width: Math.min(width, SCALE_WIDTH),
    marginLeft: MARGINS.marginLeft,
    marginRight: MARGINS.marginRight,
    ticks: contours,
    tickFormat,
    style: { fontSize: "12px", overflow: "visible" },
  });
}

export function mapView(surface: Surface, result: ResultName, scale: Scale, { width, height }: Size): MapView {
  const { grid, x, y } = surface;
  const values = grid[result]!;
  const colouring = chooseColouring(values, scale, SCALE_LABELS, result === "cycleTime" ? LONGEST_YEARS : undefined);
  const canvas = element("canvas", { width: String(SIDE), height: String(SIDE) });
  canvas.getContext("2d")!.putImageData(paint(surface, values, colouring), 0, 0);

  const description = `${RESULT_LABELS[result]}, over ${labelOf(x.name)} and ${labelOf(y.name)}`;
  const axes = chart(description, {
    width,
    height,
    x: axisScale(x, width / LABEL_WIDTH),
    y: { ...axisScale(y, height / LABEL_HEIGHT), grid: false },
    marks: [Plot.frame({ stroke: COLOURS.muted })],
  });
  const ring = element("span", { class: "marker" });
  const area = element(
    "div",
    { class: "map", tabindex: "0", role: "application", "aria-label": description },
    canvas,
    ring,
  );
  const { marginTop, marginRight, marginBottom, marginLeft } = MARGINS;
  area.style.inset = `${marginTop}px ${marginRight}px ${marginBottom}px ${marginLeft}px`;

  const keys: Key[] = [{ label: "Your parameters", look: "ring", colour: COLOURS.ink }];
  if (grid.status.includes(Status.NeverEnter))
    keys.push({ label: "Never enter", look: "hatched", colour: COLOURS.muted });
  if (grid.status.includes(Status.Unsupported)) {
    keys.push({ label: "Past the solver's limits", look: "block", colour: UNSOLVED_COLOUR });
  }
  const fallback =
    colouring && colouring.domain[0] < 0 && scale === "log"
      ? note("Some values are negative, so the colours are on a linear scale.")
      : "";
  const heading = element(
    "div",
    { class: "scale" },
    colouring ? colourScale(result, colouring, width) : "",
    legend(keys),
  );
  const share = (axis: "x" | "y", value: number): number => {
    const { apply, range } = axes.scale(axis)!;
    const [start, end] = range as number[];
    return (apply(value) - start) / (end - start);
  };
  return {
    node: element(
      "div",
      {},
      heading,
      element("div", { class: "layers" }, axes, area),
      addProbe(area, surface, result),
      fallback,
    ),
    mark(inputs) {
      const present = { entryRate: inputs.rate, ...inputs };
      place(ring, share("x", present[x.name] ?? NaN), share("y", present[y.name] ?? NaN));
    },
  };
}
