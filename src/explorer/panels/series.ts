// The prices of the open file, and the trades that the present parameters make on them.
import { timeChart, tradesChart, tradesTable } from "../charts/trades.js";
import { find, note } from "../dom.js";
import type { Model } from "../model.js";
import type { Panel, Size } from "../panel.js";
import { Job } from "../prices/job.js";
import type { PriceFile } from "../prices/open-file.js";
import type { Outcome } from "../trading.js";

export function seriesPanel(file: PriceFile, redraw: () => void): Panel {
  const output = find("#series .output");
  const job = new Job("trades", redraw);
  /** Stays in view, dimmed, until the next is ready. */
  let shown: { model: Model; outcomes: Outcome[]; version: number } | undefined;

  function pricesAlone(size: Size): Node[] {
    const series = file.reading?.series;
    output.ariaBusy = "false";
    return series ? [timeChart(series.label, series, size)] : [];
  }

  return {
    output,
    // The file cannot go in the address, so its settings do not either. The fitted parameters do.
    fields: [],
    draw(model, size) {
      const { reading, version } = file;
      if (!reading?.series) return [];
      const { series } = reading;
      const reply = job.replyTo([version, model.inputs], { values: series.values, dt: series.dt, model });
      if (reply && "error" in reply) throw new Error(reply.error);
      if (reply) shown = { ...reply.result, version };
      if (shown?.version !== version) return pricesAlone(size);
      output.ariaBusy = String(!reply);
      return [
        ...tradesChart(series, shown.model, shown.outcomes, size),
        tradesTable(shown.model, shown.outcomes),
        note("These trades are in-sample, so they flatter the model. The walk-forward's are not."),
      ];
    },
    drawUnsolved: pricesAlone,
    stop: () => job.stop(),
  };
}
