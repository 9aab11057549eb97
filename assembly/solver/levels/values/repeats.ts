// Rows that differ only in the spot share everything but the solutions there.
import { REPEAT, WITH_ENTRY_RATE, WITH_STOP } from "../../layout";
import { Column, Row } from "../../rows/cells";
import {
  BREAK_EVEN,
  ENTRY,
  ENTRY_FLOOR,
  EXIT,
  has,
  isExponential,
  STATUS,
  statusOf,
  SWITCH_ENTRY,
  SWITCH_ENTRY_FLOOR,
  SWITCH_EXIT,
} from "../../rows/chunk";
import { append, clear, copyRows, length, LIST_BYTES } from "../../rows/lists";
import { CENTRE, CENTRE_COLUMNS } from "../../solutions/centre";
import { GAIN, RISING, SITE_COLUMNS, SOLUTION_COLUMNS } from "../../solutions/site";
import { ORIGIN } from "../../solutions/visit";
import { ENTRY_CENTRE } from "../general/rates";
import { EXIT_SITE, HOLD_WEIGHT, HOLDING, HOLDING_COLUMNS } from "../holding";
import { ALL_LEGS, LEGS, PLAIN_LEGS } from "../legs";

const repeatRows = memory.data(LIST_BYTES, 8);
const sourceRows = memory.data(LIST_BYTES, 8);

function share(column: Column, columns: i32 = 1): void {
  copyRows(repeatRows, sourceRows, column, columns);
}

/** Gives the rows marked REPEAT the status, levels and legs of the row that they repeat. */
export function fillRepeats(rows: i32): void {
  clear(repeatRows);
  clear(sourceRows);
  for (let row: Row = 0, source: Row = 0; row < usize(8 * rows); row += 8) {
    if (statusOf(row) != REPEAT) {
      source = row;
      continue;
    }
    store<u8>(STATUS + (row >> 3), statusOf(source));
    append(repeatRows, row);
    append(sourceRows, source);
  }
  if (length(repeatRows) == 0) return;
  const floored = has(WITH_STOP) || isExponential();
  share(ENTRY);
  share(EXIT);
  share(SWITCH_ENTRY);
  share(SWITCH_EXIT);
  share(BREAK_EVEN);
  share(CENTRE, CENTRE_COLUMNS);
  share(LEGS, SOLUTION_COLUMNS * (floored ? ALL_LEGS : PLAIN_LEGS));
  share(HOLD_WEIGHT);
  share(EXIT_SITE + RISING + GAIN, 2);
  if (has(WITH_ENTRY_RATE)) share(ENTRY_CENTRE, CENTRE_COLUMNS);
  if (!floored) return;
  share(ENTRY_FLOOR);
  share(SWITCH_ENTRY_FLOOR);
  share(HOLDING, HOLDING_COLUMNS);
  share(ORIGIN, SITE_COLUMNS);
}
