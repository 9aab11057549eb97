import type { Model } from "./model.js";

/** The values at z of entering at entryBound·eˣ (never, if x is null) and leaving at b, once or repeatedly. */
export function policyValues(
  model: Model,
  x: number | null,
  b: number,
  repeated: boolean,
  z: number,
): { flat: number; holding: number } {
  const tangent = x === null ? null : model.tangent(x);
  // Between a vanishing level and its anchor, either G is constant or the value is negligible.
  const waiting = (at: number): number =>
    tangent ? tangent.flat * Math.exp(-model.falling.growth(tangent.z, Math.max(at, tangent.z))) : 0;
  const leaving = (at: number): number => model.proceeds(at) + (repeated ? waiting(at) : 0);
  const holding = z < b ? Math.max(0, leaving(b)) * Math.exp(-model.rising.growth(z, b)) : leaving(z);
  const entersNow = x !== null && z <= model.entryBound * Math.exp(x);
  return { flat: entersNow ? holding - z - model.problem.entryCost : waiting(z), holding };
}
