// Round numbers between two ends, at most `room` of them.
import { round } from "../numbers.js";

export function linearTicks(from: number, to: number, room: number): number[] {
  const least = (to - from) / Math.max(1, Math.floor(room) - 1);
  const decade = 10 ** Math.floor(Math.log10(least));
  const step = decade * ([1, 2, 5].find((digit) => digit * decade >= least) ?? 10);
  const first = Math.ceil(from / step);
  return Array.from({ length: Math.floor(to / step) - first + 1 }, (_, i) => round((first + i) * step, 14));
}

/** The 1, 2 and 5 of each decade if there is room, or else some of the decades. Undefined if too few. */
export function logTicks(from: number, to: number, room: number): number[] | undefined {
  const first = Math.floor(Math.log10(from));
  const decades = Array.from({ length: Math.ceil(Math.log10(to)) - first + 1 }, (_, i) => first + i);
  const within = (digits: number[]): number[] =>
    decades.flatMap((power) => digits.map((digit) => Number(`${digit}e${power}`))).filter((x) => x >= from && x <= to);
  const sparse = within([1]).filter((_, i, all) => i % Math.ceil(all.length / Math.floor(room)) === 0);
  const ticks = [within([1, 2, 5]), within([1, 3])].find(({ length }) => length <= room) ?? sparse;
  return ticks.length >= 2 ? ticks : undefined;
}
