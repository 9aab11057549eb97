import type { Field } from "./inputs/fields.js";
import type { Model } from "./model.js";

export interface Size {
  width: number;
  height: number;
}

/** A section of the page that shows something of the model. */
export interface Panel {
  output: HTMLElement;
  /** The section's own settings, which the address keeps. */
  fields: Field[];
  /** What to show, or undefined if one of the section's fields has just explained why there is nothing. */
  draw(model: Model, size: Size): Node[] | undefined;
  /** What to show while there is no answer, if anything. */
  drawUnsolved?(size: Size): Node[];
  /** Called when the section has nothing to show, to end work in progress. */
  stop?(): void;
}

/** The style sheets set the heights, so that the sections of a row end together in each layout. */
export function chartSize({ output }: Panel): Size {
  const width = output.clientWidth;
  return { width, height: Math.min(width, parseFloat(getComputedStyle(output).getPropertyValue("--chart-height"))) };
}
