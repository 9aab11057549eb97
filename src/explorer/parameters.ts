// The seven inputs of the model, each a text field with a slider.
import { element, find } from "./dom.js";
import { enter, TextField } from "./fields.js";
import { INPUT_NAMES, INPUTS, usualRange, type InputName, type Inputs } from "./model.js";
import { formatNumber } from "./numbers.js";

const SLIDER_STEPS = 200;

/** Logarithmic, unless its range starts at 0. */
class Parameter extends TextField {
  private readonly slider = element("input", { type: "range", max: String(SLIDER_STEPS) });
  private range: [number, number];
  private slidTo = "";

  constructor(readonly name: InputName) {
    const { label, initial, range } = INPUTS[name];
    super(name, label, String(initial));
    this.range = range;
    this.slider.setAttribute("aria-label", `${label}, slider`);
    this.slider.addEventListener("input", () => {
      const [from, to] = this.range;
      const share = this.slider.valueAsNumber / SLIDER_STEPS;
      this.control.value = this.slidTo = formatNumber(from === 0 ? to * share : from * (to / from) ** share, 3);
    });
    this.control.after(this.slider);
  }

  follow(inputs: Inputs): void {
    this.slider.setAttribute("aria-valuetext", this.control.value);
    // A range that changed while it is in use would move the knob from under the pointer.
    if (this.control.value === this.slidTo && this.slider.matches(":focus, :active")) return;
    const [from, to] = (this.range = usualRange(this.name, inputs));
    const value = inputs[this.name];
    const share = from === 0 ? value / to : Math.log(value / from) / Math.log(to / from);
    this.slider.value = String(Math.max(0, share) * SLIDER_STEPS);
  }
}

export const parameterFields = INPUT_NAMES.map((name) => new Parameter(name));
find("#parameters").append(...parameterFields.map(({ node }) => node));

/** Undefined if any field is bad. */
export function readInputs(): Inputs | undefined {
  const entries = parameterFields.map((field) => [field.name, field.number(INPUTS[field.name].rule)] as const);
  if (entries.some(([, value]) => value === undefined)) return undefined;
  const inputs = Object.fromEntries(entries) as Inputs;
  for (const field of parameterFields) field.follow(inputs);
  return inputs;
}

export function enterInputs(inputs: Partial<Inputs>): void {
  for (const field of parameterFields) {
    const value = inputs[field.name];
    if (value !== undefined) enter(field, formatNumber(value, 6));
  }
}
