// The scale of a process: the ranges worth looking at, and its like under another model.
import { FIELDS, INPUT_FIELDS, type InputField } from "../../core/fields.js";
import { MODELS, ruleOf, type ModelName } from "../../core/models.js";
import type { Inputs } from "../model.js";
import { round } from "../numbers.js";
import { INITIAL, isPlace, MODEL_NOTES } from "./describe.js";

type Range = [from: number, to: number];

/** For the initial parameters. */
const RANGES = {
  speed: [0.02, 10],
  rate: [0.002, 0.5],
  volatility: [0.02, 1],
  cost: [1e-4, 0.5],
  mean: [0.02, 1],
  spot: [0, 0.8],
} satisfies Record<string, Range>;

/** How far a level strays, in standard deviations. */
const REACH = 4;

/** The standard deviation in the long run, with the volatility taken at the mean. */
export function deviationOf({ model, mu, theta, sigma }: Inputs): number {
  const { mean, volatility } = MODELS[model];
  return volatility(sigma, mean(theta)) / Math.sqrt(2 * mu);
}

/** Powers of ten only, so that a range stays put while a slider moves. */
const decade = (ratio: number): number => (ratio > 0 && ratio < Infinity ? 10 ** Math.round(Math.log10(ratio)) : 1);
const scaled = ([from, to]: Range, factor: number): Range => [round(from * factor, 1), round(to * factor, 1)];

/** Widened to round numbers. */
function roundedOut(from: number, to: number): Range {
  const step = decade((to - from) / 10);
  return [round(Math.floor(from / step) * step, 15), round(Math.ceil(to / step) * step, 15)];
}

function placeRange(name: InputField, inputs: Inputs): Range {
  const { model, theta, mu, sigma } = inputs;
  // Theta is a place on the axis of the logarithm for xou, where the process is OU.
  const [centre, deviation] =
    name === "theta" ? [theta, sigma / Math.sqrt(2 * mu)] : [MODELS[model].mean(theta), deviationOf(inputs)];
  const reach = Math.max(REACH * deviation, 1e-9 * Math.abs(centre));
  const value = inputs[name] ?? centre;
  const top = name === "stopLoss" ? centre : centre + reach;
  const [from, to] = roundedOut(Math.min(centre - reach, value), Math.max(top, value));
  return [ruleOf(name, model).holds(from) ? from : Math.min(value, round(centre / 50, 1)), to];
}

function baseRange(name: InputField, inputs: Inputs): Range {
  const { unit } = FIELDS[name];
  if (unit === "rate" && name !== "mu") return RANGES.rate;
  // Where the mean must be positive it sets the unit of every level. Elsewhere it may be anything, and the spread does.
  if (ruleOf("theta", inputs.model).holds(0)) {
    if (isPlace(name)) return placeRange(name, inputs);
    if (name === "mu") return scaled(RANGES.speed, decade(inputs.mu / INITIAL.mu));
    return unit === "volatility"
      ? scaled(RANGES.volatility, decade(inputs.sigma / INITIAL.sigma))
      : scaled(RANGES.cost, decade(deviationOf(inputs) / 0.1));
  }
  if (name === "mu") return RANGES.speed;
  const size = decade(inputs.theta / INITIAL.theta);
  if (unit === "volatility") return scaled(RANGES.volatility, Math.sqrt(size));
  if (!isPlace(name)) return scaled(RANGES.cost, size);
  if (name === "theta") return scaled(RANGES.mean, size);
  return name === "spot" ? scaled(RANGES.spot, size) : placeRange(name, inputs);
}

/** A range worth looking at. It holds the present value, unless that is a cost of 0. */
export function usualRange(name: InputField, inputs: Inputs): Range {
  const [from, to] = baseRange(name, inputs);
  const value = inputs[name] ?? from;
  return [value > 0 && value < from ? round(value / 2, 1) : from, value > to ? round(value * 2, 1) : to];
}

/** The process of another model with the same mean, and the same volatility there; if there is none, the initial one's like. */
export function underModel(inputs: Inputs, model: ModelName): Inputs {
  const old = MODELS[inputs.model];
  const mean = old.mean(inputs.theta);
  const theta = MODEL_NOTES[model].thetaFor(mean);
  const sigma = old.volatility(inputs.sigma, mean) / MODELS[model].volatility(1, mean);
  if (!ruleOf("theta", model).holds(theta) || !ruleOf("sigma", model).holds(sigma)) {
    const { model: initial, theta, sigma, spot } = INITIAL;
    return underModel({ ...inputs, model: initial, theta, sigma, spot }, model);
  }
  const like: Inputs = { ...inputs, model, theta, sigma };
  if (!ruleOf("spot", model).holds(like.spot)) like.spot = mean;
  for (const name of INPUT_FIELDS) {
    if (MODELS[model].refuses[name] || !ruleOf(name, model).holds(like[name] ?? NaN)) delete like[name];
  }
  return like;
}
