// What the formatter and its host agree on. Both compile this file.

export const LEAST_POWER = -292;
export const MOST_POWER = 324;
export const POWER_BYTES = 16;

/** As in -0.0000012345678901234567. */
export const LONGEST_NUMBER = 25;
/** Text is copied 16 bytes at a time, and read 32 at a time, so this much past its end must be free. */
export const SLACK_BYTES = 48;

// A column is described by 32-bit words, at these byte offsets. A text is its length as a word, then its bytes.

/** The address of the text that goes before each cell. */
export const PREFIX = 0;
/** The address of a double for each row, or 0 for a column of ready-made cells. */
export const NUMBERS = 4;
/** The address of a word for each row: the number of its cell. */
export const CODES = 8;
/** The address of a word for each cell, and one more: where the cell starts, counted from CELLS. */
export const STARTS = 12;
export const CELLS = 16;
/** For the formatter's own use: where it last wrote a number of this column. */
export const LAST_START = 20;
export const LAST_END = 24;
export const COLUMN_BYTES = 28;

// Bits in the byte that splitLines writes for each column: the decimal marks that its plain numbers have.
export const POINT_SEEN = 1;
export const COMMA_SEEN = 2;
