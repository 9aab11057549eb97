// The picture of speed across β and across the models, as SVG.
import * as Plot from "@observablehq/plot";
import { parseHTML } from "linkedom";

const [LEFT, RIGHT, HEIGHT] = [500, 380, 300];
const [OURS, THEIRS] = ["#1f5fbf", "#8a5a00"];

/** @param {number} power */
const powerOfTen = (power) =>
  Math.abs(Math.log10(power)) < 3 ? String(power) : power.toExponential().replace("+", "");

/**
 * Times are in µs a row.
 * @param {{ beta: number, ours: number, gsl?: number }[]} byBeta
 * @param {{ label: string, time: number }[]} byModel
 */
export function drawSpeed(byBeta, byModel) {
  const { document } = parseHTML("<html></html>");
  const shared = {
    document,
    height: HEIGHT,
    marginTop: 36,
    marginBottom: 44,
    style: { fontSize: "12px", color: "#222" },
  };
  /** @param {"ours" | "gsl"} y @param {string} text @param {string} color */
  function curve(y, text, color) {
    const points = byBeta.filter((point) => point[y] !== undefined);
    return [
      Plot.line(points, { x: "beta", y, stroke: color, strokeWidth: 2, marker: "circle" }),
      Plot.text(points.slice(1, 2), {
        x: "beta",
        y,
        text: () => text,
        fill: color,
        dy: -22,
        dx: 20,
        fontWeight: "bold",
      }),
    ];
  }
  const left = Plot.plot({
    ...shared,
    width: LEFT,
    marginLeft: 48,
    x: {
      type: "log",
      label: "CIR's β = 2μθ/σ²",
      ticks: [1e-2, 1, 1e2, 1e4, 1e6, 1e8],
      domain: [1e-3, 1e8],
      tickFormat: powerOfTen,
    },
    y: { type: "log", label: "µs a row", nice: true, ticks: 5, tickFormat: powerOfTen, grid: true },
    marks: [...curve("ours", "cir-timing", OURS), ...curve("gsl", "native C on GSL", THEIRS)],
  });
  const right = Plot.plot({
    ...shared,
    width: RIGHT,
    marginLeft: 160,
    marginRight: 44,
    x: { label: "µs a row", ticks: 4 },
    y: { label: null, domain: byModel.map(({ label }) => label), tickSize: 0 },
    marks: [
      Plot.barX(byModel, { x: "time", y: "label", fill: OURS, insetTop: 4, insetBottom: 4 }),
      Plot.text(byModel, { x: "time", y: "label", text: ({ time }) => time.toFixed(2), textAnchor: "start", dx: 5 }),
    ],
  });
  const size = `width="${LEFT + RIGHT}" height="${HEIGHT}"`;
  return (
    `<svg xmlns="http://www.w3.org/2000/svg" ${size} viewBox="0 0 ${LEFT + RIGHT} ${HEIGHT}"><rect ${size} fill="white"/>` +
    `${left.outerHTML}<g transform="translate(${LEFT})">${right.outerHTML}</g></svg>\n`
  );
}
