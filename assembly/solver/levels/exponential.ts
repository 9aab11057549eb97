// With an exponential price, the spot comes in and the levels go out as prices.
import { exponential, logarithm } from "../../elementary";
import { Column } from "../rows/cells";
import { ENTRY, ENTRY_FLOOR, EXIT, GROWTH, SPOT, SWITCH_ENTRY, SWITCH_ENTRY_FLOOR, SWITCH_EXIT } from "../rows/chunk";

/** Turns SPOT from a price into a state. */
export function locateSpots(rows: i32): void {
  for (let row = 0; row < 8 * rows; row += 16) {
    const s = v128.load(GROWTH + row);
    v128.store(SPOT + row, logarithm(s * v128.load(SPOT + row)) / s);
  }
}

function raise(column: Column, rows: i32): void {
  for (let row = 0; row < 8 * rows; row += 16) {
    const s = v128.load(GROWTH + row);
    v128.store(column + row, exponential(s * v128.load(column + row)) / s);
  }
}

export function priceLevels(rows: i32): void {
  raise(ENTRY, rows);
  raise(EXIT, rows);
  raise(SWITCH_ENTRY, rows);
  raise(SWITCH_EXIT, rows);
  raise(ENTRY_FLOOR, rows);
  raise(SWITCH_ENTRY_FLOOR, rows);
}
