// Any result over any two parameters.
import { AxisFields, scaleField } from "../axis-fields.js";
import { button, element, find, note } from "../dom.js";
import { ChoiceField } from "../fields.js";
import { INPUT_NAMES, RESULT_LABELS, type ResultName } from "../model.js";
import { counted, formatNumber, round } from "../numbers.js";
import type { Panel } from "../panel.js";
import { surfaceCsv } from "./csv.js";
import { GridJob } from "./job.js";
import { SIDE, surfaceAxes, type Surface } from "./surface.js";
import { mapView, type MapView } from "./view.js";

const LINK_LIFETIME_MS = 60_000;

function save(file: Blob, name: string): void {
  const href = URL.createObjectURL(file);
  element("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), LINK_LIFETIME_MS);
}

export function heatMapPanel(redraw: () => void): Panel {
  const resultField = new ChoiceField(
    "mapResult",
    "Colour",
    Object.entries(RESULT_LABELS) as [ResultName, string][],
    "switchEntry",
  );
  const colourScale = scaleField("mapScale", "linear");
  const across = new AxisFields("x", "Across", INPUT_NAMES, "mu");
  const up = new AxisFields("y", "Up", INPUT_NAMES, "entryCost");
  const output = find("#heat-map .output");
  const speed = find("#heat-map .speed");
  const progress = find<HTMLProgressElement>("#heat-map progress");
  const job = new GridJob((share) => (progress.value = share), redraw);
  let shown: { surface: Surface; result: ResultName; look: string; view: MapView } | undefined;

  const download = button("Download CSV", async () => {
    if (!shown || download.ariaBusy) return;
    const { surface, result } = shown;
    download.ariaBusy = "true";
    try {
      save(await surfaceCsv(surface, result), `${result}-by-${surface.x.name}-and-${surface.y.name}.csv`);
    } finally {
      download.ariaBusy = null;
    }
  });
  find("#heat-map .actions").append(download);
  find("#heat-map .controls").append(
    element("div", { class: "axis colour" }, resultField.node, colourScale.node),
    across.node,
    up.node,
  );

  function report(state: "solving" | "solved" | "stopped", text: string): void {
    output.ariaBusy = String(state === "solving");
    download.disabled = state !== "solved";
    if (speed.textContent !== text) speed.textContent = text;
  }

  return {
    output,
    fields: [resultField, colourScale, ...across.fields, ...up.fields],
    draw({ inputs }, size) {
      const [result, scale, x, y] = [
        resultField.choice(),
        colourScale.choice(),
        across.read(inputs, SIDE),
        up.read(inputs, SIDE),
      ];
      if (!result || !scale || !x || !y) return undefined;
      if (x.name === y.name) return up.parameter.explain("Choose two different parameters.");

      const outcome = job.outcomeFor(surfaceAxes(inputs, x, y, result));
      if (!outcome) {
        report("solving", `Solving ${counted(SIDE * SIDE, "row")}…`);
        return [shown?.view.node ?? note("")];
      }
      if ("error" in outcome) throw outcome.error;
      const { grid, seconds } = outcome;
      const rate = counted(round(grid.length / seconds, 3), "row");
      report("solved", `${counted(grid.length, "row")} solved in ${formatNumber(seconds, 2)} s: ${rate} a second.`);

      const look = [result, scale, x.name, size.width].join();
      if (shown?.surface.grid !== grid || shown.look !== look) {
        const surface = { grid, x, y };
        const hadFocus = output.contains(document.activeElement);
        shown = { surface, result, look, view: mapView(surface, result, scale, size) };
        if (hadFocus) queueMicrotask(() => find("#heat-map .map").focus());
      }
      shown.view.mark(inputs);
      return [shown.view.node];
    },
    stop() {
      job.cancel();
      shown = undefined;
      report("stopped", "");
    },
  };
}
