// The read-out under the pointer, or under a cursor that the arrow keys move.
import { element } from "../dom.js";
import { labelOf } from "../inputs/describe.js";
import { digitsFor, enterInputs } from "../inputs/parameters.js";
import { ONCE, REPEATED, RESULT_LABELS, type ResultName } from "../model.js";
import { duration, formatNumber } from "../numbers.js";
import { pointAt, SIDE, STATUS_WORDS, strides, type Surface } from "./surface.js";

const ARROWS: Record<string, [number, number] | undefined> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowDown: [0, -1],
  ArrowUp: [0, 1],
};
const KEY_STEPS = 100;
const HINT = "Point at the map or use the arrow keys. Double-click or Enter takes that point.";

/** Puts a marker at shares of the map's width and height, from the bottom left. */
export function place(marker: HTMLElement, across: number, up: number): void {
  marker.hidden = !(across >= 0 && across <= 1 && up >= 0 && up <= 1);
  marker.style.left = `${100 * across}%`;
  marker.style.bottom = `${100 * up}%`;
}

/** Makes `area`, which covers the map, answer to the pointer and the keyboard. Returns the line it writes to. */
export function addProbe(area: HTMLElement, surface: Surface, result: ResultName): HTMLElement {
  const readOut = element("p", { class: "read-out", role: "status" }, HINT);
  const cursor = element("span", { class: "marker cursor", hidden: "" });
  const { grid, x, y } = surface;
  const { across, up } = strides(surface);
  const policy = result.startsWith("switch") ? REPEATED : ONCE;
  let [i, j] = [SIDE / 2, SIDE / 2];
  const take = (): void => enterInputs(pointAt(surface, i, j), [x.name, y.name]);

  function moveTo(...target: [number, number]): void {
    [i, j] = target.map((index) => Math.min(SIDE - 1, Math.max(0, Math.round(index))));
    const row = i * across + j * up;
    const value = grid[result]![row];
    const point = pointAt(surface, i, j);
    place(cursor, i / (SIDE - 1), j / (SIDE - 1));
    const write = (level: number): string => formatNumber(level, digitsFor("spot", point));
    const [floor, entry] = [grid[policy.floor]?.[row] ?? NaN, grid[policy.entry]?.[row] ?? NaN];
    readOut.replaceChildren(
      [x, y].map(({ name }) => `${labelOf(name)} = ${formatNumber(point[name]!, digitsFor(name, point))}`).join(" · "),
      element("br"),
      `${RESULT_LABELS[result]} = `,
      element("b", {}, Number.isNaN(value) ? "none" : result === "cycleTime" ? duration(value) : write(value)),
      ` · ${STATUS_WORDS[grid.status[row]]}`,
      Number.isNaN(floor) ? "" : `, entering between ${write(floor)} and ${write(entry)}`,
      grid.axes.stopLoss ? `; stop at ${write(point.stopLoss!)}` : "",
    );
  }

  function follow({ clientX, clientY }: PointerEvent): void {
    const { left, bottom, width, height } = area.getBoundingClientRect();
    moveTo(((clientX - left) / width) * (SIDE - 1), ((bottom - clientY) / height) * (SIDE - 1));
  }

  area.append(cursor);
  area.addEventListener("pointermove", follow);
  area.addEventListener("pointerdown", follow);
  area.addEventListener("dblclick", take);
  area.addEventListener("keydown", (event) => {
    const arrow = ARROWS[event.key];
    const step = event.shiftKey ? 1 : SIDE / KEY_STEPS;
    if (event.key === "Enter" && !cursor.hidden) take();
    if (!arrow) return;
    event.preventDefault();
    moveTo(i + step * arrow[0], j + step * arrow[1]);
  });
  return readOut;
}
