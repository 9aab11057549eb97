// Any input redraws the page from its fields, once a frame at most.
import { Address } from "./address.js";
import { answerer } from "./answer/index.js";
import { element, find, messageOf, note } from "./dom.js";
import { heatMapPanel } from "./heat-map/panel.js";
import type { Field } from "./inputs/fields.js";
import { parameterFields } from "./inputs/parameters.js";
import { addPresets } from "./inputs/presets.js";
import { ONCE, REPEATED, type Model } from "./model.js";
import { chartSize, type Panel, type Size } from "./panel.js";
import { pathPanel } from "./panels/path.js";
import { seriesPanel } from "./panels/series.js";
import { sweepPanel } from "./panels/sweep.js";
import { valuesPanel } from "./panels/values.js";
import { walkPanel } from "./panels/walk.js";
import { PriceFile } from "./prices/open-file.js";

const fields: Field[] = [...parameterFields];
const address = new Address(fields, (entry) => {
  for (const stale of ["#preset-note", "#converted"]) find(stale).replaceChildren();
  file.follow(entry);
  requestDraw();
});
const file = new PriceFile(address, requestDraw);
const answer = answerer(file, requestDraw);
const panels = [
  seriesPanel(file, requestDraw),
  walkPanel(file, requestDraw),
  valuesPanel("#values-once", ONCE),
  valuesPanel("#values-repeated", REPEATED),
  sweepPanel(),
  pathPanel(),
  heatMapPanel(requestDraw),
];
fields.push(...panels.flatMap((panel) => panel.fields));
let drawRequested = false;

/** An old chart is never left beside new inputs. The section keeps its height, so the page does not jump. */
function blank(panel: Panel, ...message: Node[]): void {
  panel.stop?.();
  panel.output.ariaBusy = "false";
  panel.output.style.minHeight = document.body.matches(".unanswered") ? "" : `${panel.output.offsetHeight}px`;
  panel.output.replaceChildren(...message);
}

function drawPanel(panel: Panel, model: Model | undefined, size: Size): void {
  try {
    if (size.width === 0) return blank(panel);
    if (!model)
      return blank(panel, ...(panel.drawUnsolved?.(size) ?? [note("Waiting for parameters with an answer.")]));
    const nodes = panel.draw(model, size);
    if (!nodes) return blank(panel, note("Check the marked field."));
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
    // The answer settles which sections are shown, and so their sizes.
    const model = answer();
    const sizes = panels.map(chartSize);
    panels.forEach((panel, index) => drawPanel(panel, model, sizes[index]));
  });
}

addPresets((settings) => address.go(settings));
addEventListener("input", ({ target }) => {
  // A chart sends this event too, whenever its tip moves.
  if (!(target instanceof HTMLInputElement || target instanceof HTMLSelectElement)) return;
  address.saveSoon();
  requestDraw();
});

let pageWidth = 0;
new ResizeObserver(([{ contentRect }]) => {
  if (contentRect.width !== pageWidth) requestDraw();
  pageWidth = contentRect.width;
}).observe(find("main"));

address.load();
