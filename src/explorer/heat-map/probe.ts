// The read-out under the pointer, or under a cursor that the arrow keys move.
import { element } from "../dom.js";
import { INPUTS, RESULT_LABELS, type ResultName } from "../model.js";
import { formatNumber } from "../numbers.js";
import { enterInputs } from "../parameters.js";
import { pointAt, SIDE, STATUS_WORDS, strides, type Surface } from "./surface.js";

const ARROWS: Record<string, [number, number] | undefined> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowDown: [0, -1],
  ArrowUp: [0, 1],
};
const KEY_STEP = 10;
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
  let [i, j] = [SIDE / 2, SIDE / 2];

  function moveTo(...target: [number, number]): void {
    [i, j] = target.map((index) => Math.min(SIDE - 1, Math.max(0, Math.round(index))));
    const row = i * across + j * up;
    const value = grid[result]![row];
    const point = pointAt(surface, i, j);
    place(cursor, i / (SIDE - 1), j / (SIDE - 1));
    readOut.replaceChildren(
      [x, y].map(({ name }) => `${INPUTS[name].label} = ${formatNumber(point[name]!, 6)}`).join(" · "),
      element("br"),
      `${RESULT_LABELS[result]} = `,
      element("b", {}, Number.isNaN(value) ? "none" : formatNumber(value, 6)),
      ` · ${STATUS_WORDS[grid.status[row]]}`,
    );
  }

  function follow({ clientX, clientY }: PointerEvent): void {
    const { left, bottom, width, height } = area.getBoundingClientRect();
    moveTo(((clientX - left) / width) * (SIDE - 1), ((bottom - clientY) / height) * (SIDE - 1));
  }

  area.append(cursor);
  area.addEventListener("pointermove", follow);
  area.addEventListener("pointerdown", follow);
  area.addEventListener("dblclick", () => enterInputs(pointAt(surface, i, j)));
  area.addEventListener("keydown", (event) => {
    const arrow = ARROWS[event.key];
    const step = event.shiftKey ? 1 : KEY_STEP;
    if (event.key === "Enter" && !cursor.hidden) enterInputs(pointAt(surface, i, j));
    if (!arrow) return;
    event.preventDefault();
    moveTo(i + step * arrow[0], j + step * arrow[1]);
  });
  return readOut;
}
