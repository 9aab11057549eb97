// The legs of the values of repeated trading. At a level where the value pastes smoothly to h + cost, its two parts are
// K·F = (h′ − (h + cost) G′/G)/spread and Q·G = (h′ − (h + cost) F′/F)/spread, with spread = F′/F − G′/G.
import { both, differs, larger, magnitude, smaller, where } from "../../../lanes";
import { COLUMN, Pair, read, write } from "../../rows/cells";
import {
  ENTRY_COST,
  EXIT_COST,
  hasRootNoise,
  hasStop,
  SWITCH_ENTRY,
  SWITCH_ENTRY_FLOOR,
  SWITCH_EXIT,
} from "../../rows/chunk";
import { clear, keep, keepRare, List, LIST_BYTES, pairAt, pairedLength } from "../../rows/lists";
import { variance } from "../../solutions/equation";
import { F_AND_G } from "../../solutions/evaluate";
import { F, G, GAIN, POINT, SLOPE } from "../../solutions/site";
import { visit } from "../../solutions/visit";
import { FROM_CYCLE } from "../band";
import { cycleValue, damping, flatNoise, heldAtTop } from "../band/cycle";
import { FLAT_LEG, HOLDING_LEG, legValue, setLeg, STOP_LEG, SWITCH_FLOOR_LEG } from "../legs";
import { drift, price, priceSlope } from "../price";
import { entryPoint, lowestPoint } from "../vanishing";
import { checked } from "./checked";

/** How many roundings of their scale the levels may be off by. */
const LEVEL_NOISE: f64 = 10;

const FOOT = memory.data(COLUMN, 64);

const someRows = memory.data(LIST_BYTES, 8);

/** What `paste` finds besides: h + κ_b, and the error in roundings. */
let paid = f64x2.splat(0);
let pastingNoise = f64x2.splat(0);

/** Q·G at the working site, for an entry. */
function paste(pair: Pair): v128 {
  const z = read(POINT, pair);
  const p = read(F + SLOPE, pair);
  const inverseSpread = both(1) / (p - read(G + SLOPE, pair));
  paid = price(pair, z) + read(ENTRY_COST, pair);
  const perShift = drift(pair, z, paid, priceSlope) / variance(z);
  pastingNoise =
    (magnitude(perShift * z) * both(LEVEL_NOISE) + both(32) * (priceSlope + magnitude(paid) * p)) * inverseSpread;
  return (priceSlope - paid * p) * inverseSpread;
}

function keepCycleLegs(rows: List): void {
  visit(rows, SWITCH_EXIT, F_AND_G, false);
  for (let i = 0, count = pairedLength(rows); i < count; i += 2) {
    const pair = pairAt(rows, i);
    const flat = cycleValue(pair, entryPoint(pair, read(FOOT, pair)), HOLDING_LEG, FLAT_LEG);
    // Summed from the mean, the smaller solution has the rounding of the larger.
    const shared = smaller(magnitude(read(F + GAIN, pair)) + magnitude(read(FLAT_LEG + GAIN, pair)), both(1));
    const noise = (both(4) * shared * (magnitude(flat) + magnitude(heldAtTop))) / damping;
    write(FLAT_LEG, pair, checked(pair, flat, flatNoise + noise));
    setLeg(HOLDING_LEG, F, pair, heldAtTop);
  }
}

export function keepBandLegs(rows: List): void {
  for (let i = 0, count = pairedLength(rows); i < count; i += 2) {
    const pair = pairAt(rows, i);
    const entry = read(SWITCH_ENTRY, pair);
    write(FOOT, pair, hasRootNoise() ? where(entry < both(0), lowestPoint(pair), entry) : entry);
  }
  visit(rows, FOOT, F_AND_G, false);
  clear(someRows);
  for (let i = 0, count = pairedLength(rows); i < count; i += 2) {
    const pair = pairAt(rows, i);
    const flat = paste(pair);
    setLeg(HOLDING_LEG, F, pair, flat + paid);
    // The leg for holding grows to Ṽ(b), and its error with it.
    const growth =
      (magnitude(price(pair, read(SWITCH_EXIT, pair)) - read(EXIT_COST, pair)) + magnitude(flat)) /
      magnitude(flat + paid);
    const sound = checked(pair, flat, (pastingNoise + magnitude(paid)) * larger(growth, both(1)));
    setLeg(FLAT_LEG, G, pair, sound);
    keepRare(someRows, pair, (read(FROM_CYCLE, pair) > both(0)) | differs(sound, sound));
  }
  keepCycleLegs(someRows);
}

/** The legs that start at the floor of repeated trading, where there is one. */
export function keepFloorLegs(rows: List): void {
  clear(someRows);
  for (let i = 0, count = pairedLength(rows); i < count; i += 2) {
    keep(someRows, pairAt(rows, i), read(SWITCH_ENTRY_FLOOR, pairAt(rows, i)) > both(-Infinity));
  }
  visit(someRows, SWITCH_ENTRY_FLOOR, F_AND_G, false);
  for (let i = 0, count = pairedLength(someRows); i < count; i += 2) {
    const pair = pairAt(someRows, i);
    const lost = paste(pair) & hasStop(pair);
    const held = legValue(HOLDING_LEG, F, pair);
    // Both parts can be far larger than their difference.
    const noise = (pastingNoise + both(1000) * magnitude(held)) & hasStop(pair);
    setLeg(STOP_LEG, G, pair, lost);
    setLeg(SWITCH_FLOOR_LEG, F, pair, checked(pair, held - lost - paid, noise));
  }
}
