// A dropped price file: its fit, and the trades that the present parameters make on it.
import { formatTime } from "../../files/series/index.js";
import type { Fit } from "../../browser.js";
import { element, find, messageOf, note, table } from "../dom.js";
import { INPUTS } from "../model.js";
import { counted, formatNumber } from "../numbers.js";
import type { Panel } from "../panel.js";
import { enterInputs } from "../parameters.js";
import { fitPriceFile, inPageWords, priceFileFields, resetPriceFileFields, type FittedSeries } from "../price-file.js";
import { tradeBoth, tradesChart, tradesTable, type Series } from "./trades.js";

function fitTable(fitted: Fit): HTMLElement {
  const rows = (["mu", "theta", "sigma"] as const).map((name) => [
    INPUTS[name].label,
    formatNumber(fitted[name]),
    formatNumber(fitted.standardErrors[name], 2),
  ]);
  return table([["", "Fitted", "Standard error"], ...rows]);
}

/** What does not change with the parameters. */
function describe({ series, fitted }: FittedSeries, fileName: string): { series: Series; fit: Node; notes: Node[] } {
  const { column, values, dt, times } = series;
  const period = times ? `, ${formatTime(times[0])} to ${formatTime(times.at(-1)!)}` : "";
  const assumed = series.notes.map((text) => `; ${inPageWords(text)}`).join("");
  return {
    // The reader's times have no zone, and the chart's axis is in UTC.
    series: {
      label: column,
      values,
      dt,
      dates: times ? Array.from(times, (time) => new Date(time)) : undefined,
    },
    fit: fitTable(fitted),
    notes: [
      ...fitted.warnings.map((warning) => element("p", { class: "error" }, `Warning: ${warning}`)),
      note(
        "The fit set μ, θ and σ, and the spot is the last price. Set the costs in the unit of the prices. These " +
          "trades are in-sample, so they flatter the model.",
      ),
      note(`${fileName}: ${counted(values.length, "observation")}${period}${assumed}.`),
    ],
  };
}

/** Takes a file from the chooser, or dropped anywhere on the page. */
function onFile(take: (file: File) => void): void {
  const chooser = find<HTMLInputElement>("#series-file");
  chooser.addEventListener("change", () => {
    if (chooser.files?.[0]) take(chooser.files[0]);
    // Otherwise choosing the same file again, after mending it, would do nothing.
    chooser.value = "";
  });
  for (const type of ["dragover", "dragleave", "drop"] as const) {
    addEventListener(type, (event) => {
      if (!event.dataTransfer?.types.includes("Files")) return;
      event.preventDefault();
      document.body.classList.toggle("dragging", type === "dragover");
      if (type === "drop" && event.dataTransfer.files[0]) take(event.dataTransfer.files[0]);
    });
  }
}

export function seriesPanel(redraw: () => void): Panel {
  const controls = find("#series .controls");
  const problem = find("#series-error");
  let file: File | undefined;
  let shown: ReturnType<typeof describe> | undefined;
  /** Fits run one after another, so that the latest request is the one that stays. */
  let fitting = Promise.resolve();

  async function fitFile(): Promise<void> {
    if (!file) return;
    const { name } = file;
    shown = undefined;
    problem.textContent = "";
    try {
      const result = await fitPriceFile(file);
      if (result) {
        const { mu, theta, sigma } = result.fitted;
        shown = describe(result, name);
        enterInputs({ mu, theta, sigma, spot: result.series.values.at(-1) });
      }
    } catch (error) {
      problem.textContent = `${name}: ${inPageWords(messageOf(error))}`;
    }
    redraw();
  }

  controls.append(...priceFileFields.map(({ node }) => node));
  controls.addEventListener("change", () => (fitting = fitting.then(fitFile)));
  onFile((chosen) => {
    controls.hidden = false;
    fitting = fitting.then(async () => {
      file = chosen;
      resetPriceFileFields();
      await fitFile();
      // Once the chart has made the page longer.
      requestAnimationFrame(() => find("#series").scrollIntoView({ block: "nearest" }));
    });
  });

  return {
    output: find("#series .output"),
    // The file cannot go in the address, so its settings do not either. The fitted parameters do.
    fields: [],
    draw(model, size) {
      if (!shown) return [];
      const outcomes = tradeBoth(shown.series, model);
      return [
        ...tradesChart(shown.series, model, outcomes, size),
        element("div", { class: "tables" }, shown.fit, tradesTable(outcomes)),
        ...shown.notes,
      ];
    },
  };
}
