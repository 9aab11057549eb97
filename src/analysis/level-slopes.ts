// Implicit differentiation of the conditions that fix each level. The changes are those of the level's state.
import { change, STILL, sum, type Change } from "./change.js";
import type { LevelName, Problem } from "./problem.js";
import { Solutions } from "./solutions.js";
import { load, sourcesOf, Value, type End } from "./value.js";

const free = (v: number, trade: End["trade"]): End => ({ v, trade, isFree: true });

/**
 * An end of the interval in which one round trip begins: the entry (`outward` 1) or the floor (−1). Beyond it the value
 * J is a multiple of G or of F at the entry rate, and it meets V − P − κ_b smoothly.
 */
function entryMove(problem: Problem, solutions: Solutions, holding: Value, v: number, outward: 1 | -1): Change {
  const { diffusion, a, entryA, entryCost, exitCost, stop, states } = problem;
  const { atLow, atHigh, sources } = holding;

  // χ and χ′ of V at v follow from the two spans that meet there, whose outward slopes add up to 0.
  const below = solutions.span(stop, v).side("high");
  const above = solutions.span(v, states.exit!).side("low");
  const node = below.kernel.length;
  const [loadBelow, loadAbove] = [load(below, sources), load(above, sources, node)];
  const total = below.leak + below.link + above.leak + above.link;
  const [lower, upper] = [(below.leak + below.link) / total, (above.leak + above.link) / total];
  const value = sum(
    [below.link / total, atLow],
    [above.link / total, atHigh],
    [-1 / total, loadBelow],
    [-1 / total, loadAbove],
  );
  const slope = sum(
    [upper, loadBelow],
    [-lower, loadAbove],
    [below.link * (above.link / total), sum([1, atHigh], [-1, atLow])],
    [below.leak * (above.link / total), atHigh],
    [-below.link * (above.leak / total), atLow],
  );

  const waiting = entryA === a ? solutions : new Solutions(diffusion, entryA, [v]);
  const span = outward > 0 ? waiting.span(v, Infinity) : waiting.span(-Infinity, v);
  const side = span.side(outward > 0 ? "low" : "high");
  const { p, q, p1, q1 } = side.at;
  const [decay, bend] = outward > 0 ? [q, q1] : [p, p1];
  // J(v) = V − P − κ_b, and its slope tells it too. Either can be had from V or from the excess; one of the four cancels least.
  const [V, price, priceSlope] = [sources.a[node], diffusion.price(v), diffusion.priceSlope(v)];
  const excessTerms = upper * Math.abs(loadBelow.excess) + lower * Math.abs(loadAbove.excess);
  const [gain] = [
    [V - price - entryCost, Math.abs(V) + Math.abs(price)],
    [(outward * (priceSlope + sources.drift[node])) / decay, priceSlope / decay],
    [value.excess - entryCost - exitCost, Math.abs(value.excess)],
    [(-outward * slope.excess) / decay, excessTerms / decay],
  ].reduce((best, way) => (way[1] < best[1] ? way : best));
  const R = outward > 0 ? sourcesOf(problem, span, 0, -gain, gain, 0) : sourcesOf(problem, span, gain, 0, 0, gain);
  const waitLoad = load(side, R);
  const mismatch = sum(
    [1, slope],
    [outward * decay, sum([1, value], [-1, change({ entryCost: 1 })])],
    [outward, { ...waitLoad, a: 0, entryA: waitLoad.a }],
  );
  return sum([-diffusion.variance(v) / (holding.curvature(node) - gain * decay * bend), mismatch]);
}

/** With no costs both switching levels are the root of (L P)(v), and the band opens like the cube root of the costs. */
function closedBand({ diffusion, a }: Problem, v: number): [entry: Change, exit: Change] {
  const k = diffusion.convexity;
  const shift = change({ a: -diffusion.price(v) / diffusion.priceSlope(v), drift: 1, logVariance: k });
  const centre = sum([1 / (1 + a - k * (k + diffusion.mean - v)), shift]);
  return [
    { ...centre, entryCost: -Infinity, exitCost: -Infinity },
    { ...centre, entryCost: Infinity, exitCost: Infinity },
  ];
}

/** The move of each level that the problem has. */
export function levelSlopes(problem: Problem): Partial<Record<LevelName, Change>> {
  const { diffusion, a, entryA, entryCost, exitCost, stop, states } = problem;
  const { entry, exit, switchEntry, switchExit, entryFloor, switchEntryFloor } = states as Record<LevelName, number>;
  if (exit <= stop) return { exit: change({ stop: 1 }), switchExit: change({ stop: 1 }) };

  const hasVanished = (v: number): boolean => v <= diffusion.lowest;
  const bandEntry = Math.max(switchEntry, diffusion.lowest);
  const cuts = [stop, bandEntry, ...Object.values(states).filter((v) => !hasVanished(v))];
  const solutions = new Solutions(diffusion, a, cuts.filter(Number.isFinite));
  const valueOn = (low: End, high: End): Value => new Value(problem, solutions.span(low.v, high.v), low, high);
  const bottom: End = { v: stop, trade: stop > -Infinity ? "sell" : "none", isFree: false };

  const holding = valueOn(bottom, free(exit, "sell"));
  const moves: Partial<Record<LevelName, Change>> = { exit: holding.move("high") };
  if (entry === undefined) return { ...moves, switchExit: moves.exit };
  moves.entry = hasVanished(entry) ? STILL : entryMove(problem, solutions, holding, entry, 1);

  const isFree = entryCost + exitCost === 0;
  if (isFree) {
    [moves.switchEntry, moves.switchExit] = closedBand(problem, switchExit);
  } else {
    const band = valueOn({ v: bandEntry, trade: "buy", isFree: !hasVanished(switchEntry) }, free(switchExit, "sell"));
    moves.switchEntry = hasVanished(switchEntry) ? STILL : band.move("low");
    moves.switchExit = band.move("high");
  }
  if (entryFloor === undefined) return moves;

  if (hasVanished(switchEntryFloor)) moves.switchEntryFloor = STILL;
  // With no costs it is the stop, and leaves it like their square root.
  else if (isFree) moves.switchEntryFloor = change({ stop: 1, entryCost: Infinity, exitCost: Infinity });
  else moves.switchEntryFloor = valueOn(bottom, free(switchEntryFloor, "buy")).move("high");

  const floorMove = (): Change =>
    hasVanished(entryFloor) ? STILL : entryMove(problem, solutions, holding, entryFloor, -1);
  if (stop > -Infinity || entryA !== a) return { ...moves, entryFloor: floorMove() };
  // Here V and J are both multiples of F, which would cancel, and the two floors are one.
  const { entryA: alone } = problem.hasEntryRate ? floorMove() : STILL;
  return { ...moves, entryFloor: sum([1, moves.switchEntryFloor], [alone, change({ a: -1, entryA: 1 })]) };
}
