import type { ModelName } from "../../core/models.js";
import { ESTIMATORS, Sample } from "../sample.js";
import { ouHedge, spreadAt, type Hedge, type Ratios } from "./ou-hedge.js";

/** Each hedge tried lies this many times further than the last from the OU hedge, or from a bound. */
const SPACING = 3;
const NEAREST_TO_BOUND = 1e-4;
const FARTHEST = 1e3;
const MAX_RUNGS = 24;
const MOST_PEAKS = 2;
/** They shrink a bracket 5e7 times, past what the rounding of a likelihood resolves. */
const SECTIONS = 37;
/** In standard errors. */
const CLEARLY_APART = 4;
const GOLDEN_SHARE = (3 - Math.sqrt(5)) / 2;

interface Point {
  hedge: number;
  value: number;
}

/** The open range of hedges that keep a − h·b above zero. */
function positiveRange(ratios: Ratios): [low: number, high: number] {
  const [a, b] = [spreadAt(ratios, 0), ratios.b];
  let [low, high] = [-Infinity, Infinity];
  for (let i = 0; i < a.length; i++) {
    if (b[i] < 0) low = Math.max(low, a[i] / b[i]);
    else high = Math.min(high, a[i] / b[i]);
  }
  return [low, high];
}

function ladder(first: number): number[] {
  return Array.from({ length: MAX_RUNGS }, (_, i) => first * SPACING ** i).filter((distance) => distance < FARTHEST);
}

/** Golden-section search, from a point that is higher than the likelihood at `low` and `high`. */
function climb(at: (hedge: number) => Point, low: number, best: Point, high: number): Point {
  for (let section = 0; section < SECTIONS; section++) {
    const far = high - best.hedge > best.hedge - low ? high : low;
    const next = at(best.hedge + GOLDEN_SHARE * (far - best.hedge));
    const beaten = next.value > best.value ? best : next;
    if (beaten === best) best = next;
    if (beaten.hedge < best.hedge) low = beaten.hedge;
    else high = beaten.hedge;
  }
  return best;
}

/** For a model of positive values. Undefined if the likelihood only rises as the spread nears zero. */
function positiveHedge(ratios: Ratios, model: ModelName, guess: Hedge): Hedge | undefined {
  const at = (hedge: number): Point => {
    const sample = new Sample(spreadAt(ratios, hedge));
    const estimate = sample.positive ? ESTIMATORS[model].estimate(sample) : undefined;
    return { hedge, value: estimate?.logLikelihood ?? -Infinity };
  };
  const [low, high] = positiveRange(ratios);
  const hedges = [
    guess.hedge,
    ...ladder(guess.standardError).flatMap((distance) => [guess.hedge - distance, guess.hedge + distance]),
    ...ladder(NEAREST_TO_BOUND).flatMap((distance) => [low + distance, high - distance]),
  ]
    .filter((hedge) => hedge > low && hedge < high)
    .sort((x, y) => x - y);
  const scan = hedges.map(at);
  // The highest sample need not lie on the highest peak.
  const [best] = [...scan.keys()]
    .filter((i) => scan[i].value > scan[i - 1]?.value && scan[i].value >= scan[i + 1]?.value)
    .sort((i, j) => scan[j].value - scan[i].value)
    .slice(0, MOST_PEAKS)
    .map((i) => climb(at, hedges[i - 1], scan[i], hedges[i + 1]))
    .sort((x, y) => y.value - x.value);
  if (!best || best.value < Math.max(scan[0].value, scan[scan.length - 1].value)) return undefined;
  const step = Math.min(guess.standardError, high - best.hedge, best.hedge - low) / 10;
  const bend = 2 * best.value - at(best.hedge - step).value - at(best.hedge + step).value;
  return bend > 0 ? { hedge: best.hedge, standardError: step / Math.sqrt(bend) } : undefined;
}

export interface BestHedge extends Hedge {
  /** The OU hedge, if it is clearly another and takes the spread below zero, where this model cannot follow. */
  barred?: number;
}

/** The h that maximises the likelihood of a − h·b. */
export function bestHedge(ratios: Ratios, model: ModelName): BestHedge | undefined {
  const free = ouHedge(ratios);
  if (!ESTIMATORS[model].positive || !(free.standardError > 0)) return free;
  const best = positiveHedge(ratios, model, free);
  const isBarred =
    best &&
    Math.abs(best.hedge - free.hedge) > CLEARLY_APART * free.standardError &&
    spreadAt(ratios, free.hedge).some((value) => value <= 0);
  return isBarred ? { ...best, barred: free.hedge } : best;
}
