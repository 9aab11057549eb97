import type { Field } from "./fields.js";
import type { Model } from "./model.js";

/** A section of the page that shows something of the model. */
export interface Panel {
  output: HTMLElement;
  /** The section's own settings, which the address keeps. */
  fields: Field[];
  /** What to show, or undefined if one of the section's fields has just explained why there is nothing. */
  draw(model: Model, width: number): Node[] | undefined;
  /** Called when the section has nothing to show, to end work in progress. */
  stop?(): void;
}
