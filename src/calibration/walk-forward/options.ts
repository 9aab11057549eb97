import { checkTrading } from "../../analysis/backtest.js";
import { checkNumber, checkObject, TERM_FIELDS } from "../../analysis/check.js";
import type { ModelName } from "../../core/models.js";
import { fieldError } from "../../core/validate.js";
import { MIN_OBSERVATIONS } from "../attempt.js";
import { FIT_OPTIONS, settingsOf } from "../fit.js";
import type { FitOptions } from "../types.js";
import type { WalkForwardOptions } from "./types.js";

const MAX_REFITS = 100_000;
/** Observations fitted, over all refits. */
const MAX_WORK = 100_000_000;

export type Plan = WalkForwardOptions & Required<FitOptions>;

function checkStop(
  { stopLoss, stopDeviations, side = "long" }: WalkForwardOptions,
  model: ModelName,
  isPair: boolean,
): void {
  if (stopLoss !== undefined && isPair) {
    throw new RangeError(
      "a pair's spread changes with each refit, so stopLoss has no fixed meaning; use stopDeviations",
    );
  }
  const error = stopLoss === undefined ? undefined : fieldError("stopLoss", stopLoss, model);
  if (error) throw error;
  if (stopDeviations === undefined) return;
  checkNumber("stopDeviations", stopDeviations, "finite and > 0", (x) => x > 0 && x < Infinity);
  if (stopLoss !== undefined) throw new RangeError("give stopLoss or stopDeviations, not both");
  if (model === "xou") throw new RangeError("xou takes no stop; leave out stopDeviations, or use cir or ou");
  if (side !== "long")
    throw new RangeError(`side "${side}" is not offered with stopDeviations, which guards only a long position`);
}

export function planOf(options: WalkForwardOptions, length: number, isPair: boolean): Plan {
  const own = ["window", "every", "stopLoss", "stopDeviations", "side"];
  checkObject("options", options, [...FIT_OPTIONS, ...TERM_FIELDS, ...own]);
  const settings = settingsOf(options, isPair ? "ou" : "cir");
  const { window, every } = options;
  const isWhole = (least: number) => (x: number) => Number.isInteger(x) && x >= least;
  checkNumber("window", window, `a whole number >= ${MIN_OBSERVATIONS}`, isWhole(MIN_OBSERVATIONS));
  checkNumber("every", every, "a whole number >= 1", isWhole(1));
  if (window >= length) {
    throw new RangeError(`a window of ${window} leaves nothing to trade: there are ${length} observations; shorten it`);
  }
  const refits = Math.floor((length - window) / every) + 1;
  if (refits > MAX_REFITS || refits * window > MAX_WORK) {
    throw new RangeError(
      `${refits} refits of ${window} observations are past the limit of ${MAX_REFITS} refits and ` +
        `${MAX_WORK} observations in all; refit less often`,
    );
  }
  checkStop(options, settings.model, isPair);
  checkTrading({ ...options, model: settings.model, policy: "switching" });
  return { ...options, ...settings };
}
