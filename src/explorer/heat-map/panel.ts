// Any result over any two parameters.
import { INPUT_FIELDS } from "../../core/fields.js";
import { MODELS } from "../../core/models.js";
import { button, element, find, note, setText } from "../dom.js";
import { AxisFields, scaleField } from "../inputs/axis-fields.js";
import { ChoiceField } from "../inputs/fields.js";
import { forLongRun, RESULT_LABELS, type ResultName } from "../model.js";
import { counted, formatNumber, round } from "../numbers.js";
import type { Panel } from "../panel.js";
import { surfaceCsv } from "./csv.js";
import { GridJob } from "./job.js";
import { isFloor, isLongRun, SIDE, surfaceRequest, type Surface } from "./surface.js";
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
  const across = new AxisFields("x", "Across", INPUT_FIELDS, "mu");
  const up = new AxisFields("y", "Up", INPUT_FIELDS, "entryCost");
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
    setText(speed, text);
  }

  return {
    output,
    fields: [resultField, colourScale, ...across.fields, ...up.fields],
    draw({ inputs }, size) {
      const [result, scale] = [resultField.choice(), colourScale.choice()];

      const [x, y] = [across.read(inputs, SIDE), up.read(inputs, SIDE)];

      if (!result || !scale || !x || !y) return undefined;
      if (x.name === y.name) return up.parameter.explain("Choose two different parameters.");
      const hasStop = inputs.stopLoss !== undefined || [x, y].some(({ name }) => name === "stopLoss");
      if (isFloor(result) && !hasStop && !MODELS[inputs.model].hasFloors) {
        return resultField.explain("This model has a floor only with a stop-loss: set one, or put it on an axis.");
      }
      const unused =
        isLongRun(result) && [across, up].find(({ parameter }) => !(parameter.choice()! in forLongRun(inputs)));
      if (unused) return unused.parameter.explain("The long-run rule does not depend on this.");

      const outcome = job.outcomeFor(surfaceRequest(inputs, x, y, result));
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
        const surface = { inputs, grid, x, y };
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
