// Where statistics and sensitivities have been checked, and the accuracy that they keep there.
import type { Problem } from "../core/problem.js";
import type { ModelName, Parameters } from "../core/types.js";
import { VANISHED, type Diffusion } from "./diffusion.js";

/** So that a limit typed in decimal is not missed by rounding. */
const SLACK = 1.001;

/** A quantity in words, its value, and the least and the most that it may be. */
type Limit = [name: string, value: number, low: number, high: number];

/** Costs may also add up to 0. */
const costLimit = (costs: number, unit: string, high: number): Limit[] =>
  costs === 0 ? [] : [[`(entryCost + exitCost)/${unit} to be 0, or`, costs, 1e-12, high]];

const SPREAD = "(sigma/√(2 mu))";

const LIMITS: Record<ModelName, (parameters: Parameters, diffusion: Diffusion) => Limit[]> = {
  cir: ({ theta, entryCost, exitCost, stopLoss }, { mean, priceUnit }) => [
    ["sigma²/(2 mu)", priceUnit, 1e-290, 1e290],
    ["2 mu theta/sigma²", mean, 1e-3, 1e8],
    ["exitCost/theta", exitCost / theta, 0, 10],
    ...costLimit((entryCost + exitCost) / theta, "theta", 1e280),
    ["stopLoss/(sigma²/(2 mu))", stopLoss === undefined ? 1 : stopLoss / priceUnit, VANISHED, 1e280],
  ],
  ou: ({ theta, entryCost, exitCost, stopLoss = theta }, { priceUnit }) => [
    ["sigma/√(2 mu)", priceUnit, 1e-290, 1e290],
    [`|theta|/${SPREAD}`, Math.abs(theta) / priceUnit, 0, 1e6],
    ...costLimit((entryCost + exitCost) / priceUnit, SPREAD, 1e3),
    [`(theta − stopLoss)/${SPREAD}`, Math.max(0, theta - stopLoss) / priceUnit, 0, 1e6],
  ],
  xou: ({ theta, entryCost, exitCost }, { sigma, priceUnit }) => [
    ["sigma/√(2 mu)", sigma, 1e-4, 3],
    ["|theta|", Math.abs(theta), 0, 600],
    ...costLimit((entryCost + exitCost) / priceUnit, "e^theta", 1e6),
  ],
};

export function outOfRange(what: string, need: string, value: number): RangeError {
  return new RangeError(`unsupported: ${what} need ${need}; got ${Number(value.toPrecision(12))}`);
}

const written = (limit: number): string =>
  limit >= 1e3 || limit < 0.01 ? limit.toExponential().replace("+", "") : `${limit}`;

export function checkRange(model: ModelName, parameters: Parameters, diffusion: Diffusion, what: string): void {
  const { mu, rate, entryRate = rate } = parameters;
  const limits: Limit[] = [
    ["rate/mu", rate / mu, 1e-7, 1e3],
    ["entryRate/mu", entryRate / mu, 1e-7, 1e3],
    ...LIMITS[model](parameters, diffusion),
  ];
  for (const [name, value, low, high] of limits) {
    if (value * SLACK >= low && value <= high * SLACK) continue;
    throw outOfRange(what, `${name} ${low === 0 ? "of at most" : `from ${written(low)} to`} ${written(high)}`, value);
  }
}

/** Plain CIR is answered all over its range, in whose far corners rounding leaves fewer digits. */
export function digitsKept({ model, has }: Problem): number {
  return model === "cir" && !has.entryRate && !has.stopLoss ? 6 : 8;
}

/** Throws unless a result and its twin agree to so many digits, or within `negligible`. NaN agrees with nothing. */
export function checkAgreement(
  name: string,
  value: number,
  twin: number | undefined,
  digits: number,
  negligible: number,
): void {
  if (value === twin || Math.abs(value - twin!) <= 10 ** -digits * Math.abs(value) + negligible) return;
  throw new RangeError(
    `unsupported: rounding would leave ${name} fewer than ${digits} digits. ` +
      "Levels lie too close to each other or to the stop-loss, the stop-loss is very far off, or trading barely pays",
  );
}
