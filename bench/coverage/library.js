// The library's source, bundled: the true worth of a fit's levels comes from a function that is not exported.
import { fileURLToPath } from "node:url";
import { buildSync } from "esbuild";

const contents = `
  export * from "./browser.js";
  export { Random } from "./analysis/random.js";
  export { earnings } from "./calibration/ranges/earnings.js";`;
const resolveDir = fileURLToPath(new URL("../../src", import.meta.url));
const [{ text }] = buildSync({
  stdin: { contents, resolveDir },
  bundle: true,
  format: "esm",
  write: false,
}).outputFiles;

/**
 * @type {typeof import("../../src/browser.js") & typeof import("../../src/analysis/random.js") &
 *   typeof import("../../src/calibration/ranges/earnings.js")}
 */
export const library = await import(`data:text/javascript,${encodeURIComponent(text)}`);

/**
 * The result, or undefined if the series is refused.
 * @template Result
 * @param {() => Result} fit
 */
export function unlessRefused(fit) {
  try {
    return fit();
  } catch (error) {
    if (error instanceof RangeError) return undefined;
    throw error;
  }
}

/** @param {number} count @param {number} total */
export const percent = (count, total) => (total > 0 ? `${((100 * count) / total).toFixed(1)}%` : "-");

/** @param {(string | number)[]} cells */
export const printRow = ([title, ...cells]) =>
  console.log(String(title).padEnd(34) + cells.map((cell) => String(cell).padStart(14)).join(""));
