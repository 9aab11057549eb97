import { MODELS, type ModelName } from "../core/models.js";
import { checkModel, fieldError, refusal } from "../core/validate.js";
import { checkDt, checkFields, checkNumber, checkObject, MODEL_FIELDS } from "./check.js";
import { Random } from "./random.js";
import { WALKS } from "./transitions.js";
import type { Model } from "./types.js";

export const MAX_STEPS = 100_000_000;

export interface SimulateOptions {
  /** The time between observations, in the unit of mu. */
  dt: number;
  steps: number;
  /** A whole number ≥ 0. The same seed gives the same path, and different seeds independent ones. */
  seed: number;
}

/** A path of `steps + 1` levels from the exact transition law. It starts at `spot`, or else at theta (e^theta for xou). */
export function simulate(model: Model & { model?: ModelName; spot?: number }, options: SimulateOptions): Float64Array {
  checkObject("model", model);
  const name = checkModel(model.model);
  checkFields(model, MODEL_FIELDS, name);
  const { mu, theta, sigma, spot = MODELS[name].mean(theta) } = model;
  if (model.spot === undefined && fieldError("spot", spot, name)) {
    throw new RangeError(
      `e^theta is past the range of a double; for ${name}, theta is the mean of the logarithm; got ${theta}`,
    );
  }
  checkFields({ spot }, ["spot"], name);
  // The terms of trading do not bear on a path, but one that the model does not offer is a mistake.
  if ("stopLoss" in model && model.stopLoss !== undefined && MODELS[name].refuses.stopLoss)
    throw refusal("stopLoss", name);
  checkObject("options", options, ["dt", "steps", "seed"]);
  const { dt, steps, seed } = options;
  checkDt(dt);
  checkNumber(
    "steps",
    steps,
    `a whole number from 0 to ${MAX_STEPS}`,
    (n) => Number.isInteger(n) && n >= 0 && n <= MAX_STEPS,
  );
  const next = WALKS[name](model, dt, spot, new Random(seed));
  const path = new Float64Array(steps + 1);
  path[0] = spot;
  for (let i = 1; i <= steps; i++) {
    path[i] = next();
    if (!Number.isFinite(path[i])) {
      throw new RangeError(
        `mu = ${mu}, theta = ${theta}, sigma = ${sigma} and dt = ${dt} are past the range of a double`,
      );
    }
  }
  return path;
}
