import type { Model, Tangent } from "../model.js";

/** The value when flat at the switching entry level. */
function switchingValue(model: Model, { z, flat, growthBelow }: Tangent, b: number): number {
  // Smooth pasting gives `flat`, and magnifies rounding in the level by the drift there.
  const drift = (1 + model.problem.a) * (model.entryBound - z);
  if (growthBelow > 0 || drift < 1 + model.problem.beta ** 0.25) return flat;
  // The value of one cycle, repeated for ever, is stationary in both levels, but cancels over a narrow band.
  const rise = model.rising.growth(z, b);
  const { entryCost } = model.problem;
  const cycle =
    rise < 1
      ? model.roundTrip(z, entryCost, b) + model.proceeds(b) * Math.expm1(-rise)
      : model.proceeds(b) * Math.exp(-rise) - (z + entryCost);
  return Math.max(0, cycle) / -Math.expm1(-rise - model.falling.growth(z, b));
}

/** The values at z of entering at entryBound·eˣ (never, if x is null) and leaving at b, once or repeatedly. */
export function policyValues(
  model: Model,
  x: number | null,
  b: number,
  repeated: boolean,
  z: number,
): { flat: number; holding: number } {
  const tangent = x === null ? null : model.tangent(x);
  if (tangent && repeated) tangent.flat = switchingValue(model, tangent, b);
  // Between a vanishing level and its anchor, either G is constant or the value is negligible.
  const waiting = (at: number): number =>
    tangent ? tangent.flat * Math.exp(-model.falling.growth(tangent.z, Math.max(at, tangent.z))) : 0;
  const leaving = (at: number): number => model.proceeds(at) + (repeated ? waiting(at) : 0);
  const holding = z < b ? Math.max(0, leaving(b)) * Math.exp(-model.rising.growth(z, b)) : leaving(z);
  const entersNow = x !== null && z <= model.entryBound * Math.exp(x);
  return { flat: entersNow ? holding - z - model.problem.entryCost : waiting(z), holding };
}
