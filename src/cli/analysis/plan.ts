// Where a backtest's parameters come from, and which period it trades.
import { MODEL_FIELDS } from "../../analysis/check.js";
import type { Model } from "../../analysis/types.js";
import { fitSeries } from "../../files/fitted/index.js";
import type { Fit } from "../../calibration/types.js";
import type { ModelName } from "../../core/models.js";
import { selectSeries, type Prices, type Series } from "../../files/series/index.js";
import { describeSeries } from "../calibration/report.js";
import { shortNumber } from "../describe.js";
import { printRemarks } from "../print.js";
import type { BacktestFlags } from "./flags.js";

export interface Plan {
  model: Model;
  traded: Series;
  /** Absent when the flags gave the model. */
  calibration?: { fitted: Fit; series: Series; inSample: boolean };
}

export function planWithFit(prices: Prices, flags: BacktestFlags): Plan {
  const { fitFrom, fitTo, from, to, dt, model, force } = flags;
  const apart = (fitFrom ?? fitTo) !== undefined;
  const series = selectSeries(prices, apart ? { from: fitFrom, to: fitTo, dt } : flags);
  const traded = apart ? selectSeries(prices, { from, after: from === undefined ? fitTo : undefined, to, dt }) : series;
  const notesOn = (period: string, { notes }: Series): string[] =>
    notes.map((note) => (apart && !prices.notes.includes(note) ? `${period} period: ${note}` : note));
  printRemarks("note", [...notesOn("fitted", series), ...notesOn("traded", traded)]);
  const fitted = fitSeries(series, { model, force }, apart ? ["--fit-from", "--fit-to"] : undefined);
  printRemarks("warning", fitted.warnings);
  // A fit that ends on the first day of trading knows nothing that a trader on that day did not.
  const inSample = !apart || series.times!.at(-1)! > traded.times![0];
  const { mu, theta, sigma } = fitted;
  return { model: { mu, theta, sigma }, traded, calibration: { fitted, series, inSample } };
}

export function describePlan({ model, traded, calibration }: Plan, modelName?: ModelName): string[] {
  const parameters = [
    ...(modelName ? [`model ${modelName}`] : []),
    ...MODEL_FIELDS.map((name) => `${name} ${shortNumber(model[name])}`),
  ].join(", ");
  if (!calibration) return [`Traded ${describeSeries(traded)}, on the given ${parameters}`];
  return [
    `Fitted to ${describeSeries(calibration.series)}: ${parameters}`,
    `Traded ${describeSeries(traded)}`,
    calibration.inSample
      ? "In-sample: the fit saw prices from after trading began, which flatters the profit. --fit-to ends it earlier."
      : "Out-of-sample: the fit saw no price from after trading began.",
  ];
}
