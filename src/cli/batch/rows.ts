// From a block of cells to the solver's columns, and from its results to the output's.
import { VALUE_FIELDS } from "../../core/fields.js";
import { unsupportedReason } from "../../core/limits.js";
import { Status } from "../../core/status.js";
import type { BatchResult, Columns, Parameters } from "../../core/types.js";
import { fieldError } from "../../core/validate.js";
import { numberReader, unitExponent, type Reading } from "../../files/read/numbers.js";
import { quote, type Block, type Cell, type Table } from "../../files/read/table.js";
import { resultColumns } from "../../files/write/results.js";
import type { Column, Field } from "../../files/write/table.js";
import type { Plan } from "./plan.js";

/** A block that is ready to solve. */
export interface Rows {
  lines: number[];
  passed: Column[];
  /** In the order of `Plan.inputs`, with NaN where there is no number. */
  inputs: Float64Array[];
  /** What is wrong with each row, as far as it is known. */
  reasons: (string | null)[];
}

const TOTAL = /^\s*(grand |sub)?(totals?|sum)\b/i;
const TOTAL_ROUNDING = 0.01;

function addReason(reasons: Rows["reasons"], row: number, reason: string): void {
  reasons[row] = reasons[row] === null ? reason : `${reasons[row]}; ${reason}`;
}

/** As one bad row, a row of units would leave every other row solved with 5 in place of 5%. */
function checkNoUnitsRow(table: Table, plan: Plan, { columns, lines }: Block): void {
  for (const { field, source } of plan.inputs) {
    if (typeof source === "number") continue;
    const cell = String(columns[source.column][0]);
    const unit = /%|\b(pct|percent|bps?)\b/i.exec(cell)?.[0];
    if (unit === undefined || /\d/.test(cell) || unitExponent(unit) === source.exponent) continue;
    throw new Error(
      `${table.unit} ${lines[0]} gives ${field} the unit ${quote(cell)}; remove that row and call the column ` +
        quote(`${field} (${unit})`),
    );
  }
}

function passColumn(table: Table, { columns, lines }: Block, column: number, { type }: Field): Column {
  const cells = columns[column];
  if (type === "text") return cells.map((cell) => (typeof cell === "number" ? String(cell) : cell));
  const row = cells.findIndex((cell) => typeof cell === "string");
  if (row < 0) return Float64Array.from(cells.map((cell) => cell ?? NaN));
  throw new Error(
    `${table.unit} ${lines[row]} has ${quote(String(cells[row]))} in ${quote(table.names[column])}, where the ` +
      "first lines have numbers; put the first in quotes to pass the column through as text",
  );
}

/**
 * Finds a spreadsheet's rows of totals, which would solve like any other. TOTAL and SUM are tickers too, so besides the
 * label the first parameter column has to hold the sum of the rows above.
 */
function totalsFinder(plan: Plan): (rows: Rows) => void {
  const summed = plan.inputs.findIndex(({ source }) => typeof source !== "number");
  let sum = 0;
  let count = 0;
  return ({ passed, inputs, reasons }) => {
    const hasLabel = (row: number): boolean => passed.some((cells) => Array.isArray(cells) && TOTAL.test(cells[row]));
    for (let row = 0; row < reasons.length; row++) {
      const value = inputs[summed][row];
      if (count > 1 && Math.abs(value - sum) <= TOTAL_ROUNDING * sum && hasLabel(row)) {
        reasons[row] = `a row of totals: its ${plan.inputs[summed].field} is the sum of those above`;
        inputs[summed][row] = NaN;
      } else if (Number.isFinite(value)) [sum, count] = [sum + value, count + 1];
    }
  };
}

/** `first` is the table's first block, from which the decimal marks are settled. */
function rowsReader(table: Table, plan: Plan, first: Block): (block: Block) => Rows {
  checkNoUnitsRow(table, plan, first);
  const markTotals = totalsFinder(plan);
  const readers = plan.inputs.map(({ source }): ((cell: Cell) => Reading) | undefined =>
    typeof source === "number" ? undefined : numberReader(table, first, source.column, source.exponent),
  );
  return (block) => {
    const { lines, faults } = block;
    const reasons = lines.map((_, row) => faults.get(row) ?? null);
    const inputs = plan.inputs.map(({ field, source }, index) => {
      const values = new Float64Array(lines.length);
      if (typeof source === "number") return values.fill(source);
      const read = readers[index]!;
      const cells = block.columns[source.column];
      for (let row = 0; row < values.length; row++) {
        const reading = faults.size > 0 && faults.has(row) ? NaN : read(cells[row]);
        values[row] = typeof reading === "number" ? reading : NaN;
        if (typeof reading === "string") addReason(reasons, row, `${field}: ${reading}`);
        else if (reading === null && field !== "spot") addReason(reasons, row, `${field} is missing`);
      }
      return values;
    });
    const passed = plan.passed.map((column, at) => passColumn(table, block, column, plan.fields[at]));
    const rows = { lines, passed, inputs, reasons };
    markTotals(rows);
    return rows;
  };
}

export async function* readRows(table: Table, plan: Plan): AsyncGenerator<Rows> {
  let read: ((block: Block) => Rows) | undefined;
  for await (const block of table.blocks) yield (read ??= rowsReader(table, plan, block))(block);
}

/** A row whose spot is missing still has levels. It is solved at theta, and its values are then left out. */
export function solverColumns(plan: Plan, { inputs, reasons }: Rows): Columns {
  const columns = Object.fromEntries(plan.inputs.map(({ field }, index) => [field, inputs[index]]));
  const { spot, theta } = columns;
  if (spot)
    columns.spot = spot.map((value, row) => (Number.isNaN(value) && reasons[row] === null ? theta[row] : value));
  return columns as unknown as Columns;
}

/** Completes `rows.reasons`, and returns one column for each of `plan.fields`. */
export function outputColumns(plan: Plan, { passed, inputs, reasons }: Rows, result: BatchResult): Column[] {
  const spot = result.exitValue && inputs.at(-1);
  for (let row = 0; row < result.length; row++) {
    if (spot && Number.isNaN(spot[row])) for (const name of VALUE_FIELDS) result[name]![row] = NaN;
    if (result.status[row] < Status.Invalid) continue;
    const entries = plan.inputs.map(({ field }, index) => [field, inputs[index][row]] as const);
    const known = entries.filter(([, value]) => !Number.isNaN(value));
    if (result.status[row] === Status.Unsupported) {
      reasons[row] = unsupportedReason(Object.fromEntries(known) as unknown as Parameters);
    }
    for (const [field, value] of known) {
      const error = fieldError(field, value);
      if (error) addReason(reasons, row, error.message);
    }
  }
  return [...passed, ...inputs, ...resultColumns(plan.problem, result), reasons];
}
