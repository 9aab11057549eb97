// Any input redraws the page from its fields, once a frame at most.
import { solve } from "../browser.js";
import { loadAddress, saveAddress } from "./address.js";
import { element, find, messageOf, note } from "./dom.js";
import { heatMapPanel } from "./heat-map/panel.js";
import { ONCE, REPEATED, type Model } from "./model.js";
import { chartSize, type Panel, type Size } from "./panel.js";
import { pathPanel } from "./panels/path.js";
import { seriesPanel } from "./panels/series.js";
import { showProblem, showSummary } from "./panels/summary.js";
import { sweepPanel } from "./panels/sweep.js";
import { valuesPanel } from "./panels/values.js";
import { parameterFields, readInputs } from "./parameters.js";
import { addPresets } from "./presets.js";

const panels = [
  valuesPanel("#values-once", ONCE),
  valuesPanel("#values-repeated", REPEATED),
  sweepPanel(),
  pathPanel(),
  heatMapPanel(requestDraw),
  seriesPanel(requestDraw),
];
const fields = [...parameterFields, ...panels.flatMap((panel) => panel.fields)];
let drawRequested = false;

function solveModel(): Model | undefined {
  const inputs = readInputs();
  if (!inputs) return showProblem("Check the parameters", "The marked field says what it needs.");
  try {
    const model = { inputs, solution: solve(inputs) };
    showSummary(model);
    return model;
  } catch (error) {
    return showProblem("No answer", messageOf(error));
  }
}

/** An old chart is never left beside new inputs. The section keeps its height, so the page does not jump. */
function blank(panel: Panel, message: HTMLElement): void {
  panel.stop?.();
  panel.output.style.minHeight = `${panel.output.offsetHeight}px`;
  panel.output.replaceChildren(message);
}

function drawPanel(panel: Panel, model: Model | undefined, size: Size): void {
  try {
    const nodes = model && panel.draw(model, size);
    if (!nodes) return blank(panel, note(model ? "Check the marked field." : "Waiting for parameters with an answer."));
    panel.output.style.minHeight = "";
    // Putting a node back would take the keyboard's focus from it.
    if (!nodes[0]?.isConnected) panel.output.replaceChildren(...nodes);
  } catch (error) {
    blank(panel, element("p", { class: "error", role: "alert" }, messageOf(error)));
  }
}

function requestDraw(): void {
  if (drawRequested) return;
  drawRequested = true;
  requestAnimationFrame(() => {
    drawRequested = false;
    const sizes = panels.map(chartSize);
    const model = solveModel();
    panels.forEach((panel, index) => drawPanel(panel, model, sizes[index]));
  });
}

function followAddress(): void {
  loadAddress(fields);
  requestDraw();
}

addPresets(followAddress);
addEventListener("popstate", followAddress);
addEventListener("input", ({ target }) => {
  // A chart sends this event too, whenever its tip moves.
  if (!(target instanceof HTMLInputElement || target instanceof HTMLSelectElement)) return;
  saveAddress(fields);
  requestDraw();
});

let pageWidth = 0;
new ResizeObserver(([{ contentRect }]) => {
  if (contentRect.width !== pageWidth) requestDraw();
  pageWidth = contentRect.width;
}).observe(find("main"));

followAddress();
