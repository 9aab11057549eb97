import { INPUT_FIELDS } from "../../core/fields.js";
import { DEFAULT_MODEL } from "../../core/models.js";
import type { ResultName } from "../model.js";
import { STATUS_WORDS, type Surface } from "./surface.js";

const BUSY_MS = 20;

/** The inputs, the status and one result of every row, under the library's names and with every digit. */
export async function surfaceCsv({ inputs, grid, x, y }: Surface, result: ResultName): Promise<Blob> {
  const names = INPUT_FIELDS.filter((name) => grid.axes[name]);
  const [slow, fast] = names.filter((name) => name === x.name || name === y.name);
  const fastPoints = Array.from(grid.axes[fast]!, String);
  const fastColumn = names.indexOf(fast);
  const values = grid[result]!;
  const model = inputs.model === DEFAULT_MODEL ? [] : [inputs.model];
  const parts = [new Blob([`${[...names, ...model.map(() => "model")].join(",")},status,${result}\n`])];
  let pauseAt = performance.now() + BUSY_MS;
  for (let block = 0; block < fastPoints.length; block++) {
    const cells = [...names.map((name) => String(grid.axes[name]![name === slow ? block : 0])), ...model];
    const lines = fastPoints.map((point, offset) => {
      const row = block * fastPoints.length + offset;
      cells[fastColumn] = point;
      return `${cells.join(",")},${STATUS_WORDS[grid.status[row]]},${Number.isNaN(values[row]) ? "" : values[row]}\n`;
    });
    parts.push(new Blob([lines.join("")]));
    if (performance.now() > pauseAt) {
      await new Promise((resume) => setTimeout(resume));
      pauseAt = performance.now() + BUSY_MS;
    }
  }
  return new Blob(parts, { type: "text/csv" });
}
