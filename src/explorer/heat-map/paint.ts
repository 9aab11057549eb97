// Plot's raster mark makes a colour string for each pixel, which would block the page on a million of them.
import * as Plot from "@observablehq/plot";
import { Status } from "../../browser.js";
import type { Scale } from "../inputs/axis-fields.js";
import { linearTicks, logTicks } from "../charts/ticks.js";
import { SIDE, strides, type Surface } from "./surface.js";

export const SCHEME = "viridis";
export const UNSOLVED_COLOUR = "#cc79a7";

const SHADES = 256;
/** Entry levels go down to 0, where a log scale cannot follow. */
const LOG_SCALE_DEPTH = 1e-6;
/** Relative differences below this are within the solver's accuracy. */
const FLAT = 1e-10;
const LINE_WIDTH = 2;
const HATCH_PERIOD = 22;
const HATCH_WIDTH = 3;

/** CSS colours as the 32-bit pixels of an ImageData. */
function toPixels(colours: string[]): Uint32Array {
  const context = new OffscreenCanvas(colours.length, 1).getContext("2d", { willReadFrequently: true })!;
  colours.forEach((colour, i) => {
    context.fillStyle = colour;
    context.fillRect(i, 0, 1, 1);
  });
  return new Uint32Array(context.getImageData(0, 0, colours.length, 1).data.buffer);
}

export interface Colouring {
  domain: [number, number];
  scale: Scale;
  /** Whether some values lie below the domain. */
  clipped: boolean;
  /** Whether some lie above it. */
  capped: boolean;
  /** The values marked on the colour scale and drawn as lines on the map, rising. */
  contours: number[];
}

/** Undefined if no point has a number. `room` is how many labels fit. Values above `ceiling` share one colour. */
export function chooseColouring(
  values: Float64Array,
  wanted: Scale,
  room: number,
  ceiling = Infinity,
): Colouring | undefined {
  let low = Infinity;
  let high = -Infinity;
  for (let row = 0; row < values.length; row++) {
    if (values[row] < low) low = values[row];
    if (values[row] > high) high = values[row];
  }
  if (low > high) return undefined;
  const capped = low < ceiling && ceiling < high;
  if (capped) high = ceiling;
  // Rounding errors in a result that neither parameter moves must not be stretched into a pattern.
  if (high - low <= FLAT * Math.abs(high)) {
    const margin = Math.abs(high) || 1;
    return { domain: [high - margin, high + margin], scale: "linear", clipped: false, capped, contours: [high] };
  }
  const scale = low < 0 ? "linear" : wanted;
  const floor = scale === "log" ? Math.max(low, high * LOG_SCALE_DEPTH) : low;
  const contours = (scale === "log" && logTicks(floor, high, room)) || linearTicks(floor, high, room);
  return { domain: [floor, high], scale, clipped: floor > low, capped, contours };
}

/** Hatches the never-enter region over its colours, since exit levels and values exist there too. */
export function paint(surface: Surface, values: Float64Array, colouring: Colouring | undefined): ImageData {
  const { domain = [0, 1], scale, contours = [] } = colouring ?? {};
  const ramp = Plot.scale({ color: { type: "linear", scheme: SCHEME, domain: [0, SHADES - 1] } });
  const colours: string[] = Array.from({ length: SHADES }, (_, shade) => ramp.apply(shade));
  const shades = toPixels(colours);
  const lineShades = toPixels(colours.map((colour) => `color-mix(in srgb, ${colour}, white 55%)`));
  // An empty pixel shows the page behind it, light or dark.
  const [empty, hatch, unsolved] = toPixels(["transparent", "#8b95a3", UNSOLVED_COLOUR]);
  const stretch = (value: number): number => (scale === "log" ? Math.log(value) : value);
  const [low, high] = domain.map(stretch);
  const shadeOf = (value: number): number =>
    Math.round(((SHADES - 1) * (stretch(Math.min(domain[1], Math.max(domain[0], value))) - low)) / (high - low));
  const crosses = (a: number, b: number): boolean => {
    if (!(Math.abs(a - b) > FLAT * Math.abs(a))) return false;
    for (let k = 0; k < contours.length; k++) if (a < contours[k] !== b < contours[k]) return true;
    return false;
  };
  const { across, up } = strides(surface);
  const { status } = surface.grid;

  const image = new ImageData(SIDE, SIDE);
  const pixels = new Uint32Array(image.data.buffer);
  for (let j = 0; j < SIDE; j++) {
    for (let i = 0; i < SIDE; i++) {
      const row = i * across + j * up;
      const value = values[row];
      let pixel: number;
      if (status[row] > Status.NeverEnter) pixel = unsolved;
      else if (status[row] === Status.NeverEnter && (i + SIDE - j) % HATCH_PERIOD < HATCH_WIDTH) pixel = hatch;
      else if (Number.isNaN(value)) pixel = empty;
      else {
        const onLine =
          (i >= LINE_WIDTH && crosses(value, values[row - LINE_WIDTH * across])) ||
          (j >= LINE_WIDTH && crosses(value, values[row - LINE_WIDTH * up]));
        pixel = (onLine ? lineShades : shades)[shadeOf(value)];
      }
      pixels[(SIDE - 1 - j) * SIDE + i] = pixel;
    }
  }
  return image;
}
