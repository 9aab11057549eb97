// Decodes, solves and encodes some thousands of rows, on whichever thread calls it.
import { loadDecoder } from "../../files/read/decoder.js";
import type { Part, Table } from "../../files/read/table.js";
import { loadEncoder } from "../../files/write/encoder.js";
import type { EncodedRows, Format } from "../../files/write/table.js";
import type { Plan } from "./plan.js";
import { joinRows, readRows, type Styles } from "./rows.js";
import { solveRows } from "./solve.js";
import { NO_ROWS, summarise, type Summary } from "./summary.js";
import { Totals, type Running, type Suspect } from "./totals.js";

export interface BatchJob {
  recipe: Table["recipe"];
  plan: Plan;
  format: Format;
  /** Whether the output will replace the input. */
  isInPlace: boolean;
}

/** Some rows, and what is known of those before them. */
export interface Piece {
  parts: Part[];
  styles: Styles;
  above?: Running;
}

export interface SolvedPiece {
  /** Absent if no row was left. */
  block?: EncodedRows;
  summary: Summary;
  notes: string[];
  /** With the decimal marks that these rows settled. */
  styles: Styles;
  running: Running;
  suspects: Suspect[];
}

export type SolvePiece = (piece: Piece) => SolvedPiece;

export async function pieceSolver({ recipe, plan, format, isInPlace }: BatchJob): Promise<SolvePiece> {
  const [decode, encoder] = await Promise.all([loadDecoder(recipe), loadEncoder(format, plan.fields)]);
  return (piece) => {
    const notes: string[] = [];
    const styles = structuredClone(piece.styles);
    const totals = new Totals(plan, piece.above);
    const read = piece.parts.flatMap((part) => {
      const block = decode(part, notes);
      for (const [row, { reason }] of isInPlace ? block.faults : []) {
        const remedy = "mend the row, or give --out another file";
        throw new Error(`${plan.unit} ${block.lines[row]}: ${reason}. Its cells would lose their places; ${remedy}`);
      }
      const rows = readRows(plan, styles, block, notes);
      totals.mark(rows, block);
      return block.lines.length > 0 ? [rows] : [];
    });
    const found = { notes, styles, running: totals.running, suspects: totals.suspects };
    if (read.length === 0) return { ...found, summary: NO_ROWS };
    const rows = joinRows(read);
    const { columns, status } = solveRows(plan, rows);
    return { ...found, block: encoder.encode(columns), summary: summarise(rows, status, plan.unit) };
  };
}
