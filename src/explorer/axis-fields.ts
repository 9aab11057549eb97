import type { AxisRange } from "../browser.js";
import { element } from "./dom.js";
import { ChoiceField, TextField, type Field } from "./fields.js";
import { INPUTS, usualRange, type InputName, type Inputs } from "./model.js";
import { round, type Rule } from "./numbers.js";

export type Scale = "linear" | "log";

export interface ChosenAxis {
  name: InputName;
  range: Required<AxisRange>;
}

const ON_LOG_SCALE: Rule = { holds: (value) => value > 0, otherwise: "Must be above 0 on a log scale." };

export function scaleField(name: string, initial: Scale): ChoiceField<Scale> {
  const choices: [Scale, string][] = [
    ["linear", "Linear"],
    ["log", "Log"],
  ];
  return new ChoiceField(name, "Scale", choices, initial);
}

/** A parameter to vary, with its range. A blank end is chosen for the user. */
export class AxisFields {
  readonly parameter: ChoiceField<InputName>;
  readonly fields: Field[];
  readonly node: HTMLElement;
  private readonly from: TextField;
  private readonly to: TextField;
  private readonly scale: ChoiceField<Scale>;

  constructor(prefix: string, label: string, names: InputName[], initial: InputName) {
    const choices = names.map((name): [InputName, string] => [name, INPUTS[name].label]);
    this.parameter = new ChoiceField(`${prefix}Parameter`, label, choices, initial);
    this.from = new TextField(`${prefix}From`, "From");
    this.to = new TextField(`${prefix}To`, "To");
    this.scale = scaleField(`${prefix}Scale`, "log");
    this.fields = [this.parameter, this.from, this.to, this.scale];
    this.node = element(
      "div",
      { class: "axis", role: "group", "aria-label": label },
      ...this.fields.map(({ node }) => node),
    );
    this.parameter.control.addEventListener("input", () => (this.from.control.value = this.to.control.value = ""));
  }

  read(inputs: Inputs, count: number): ChosenAxis | undefined {
    const name = this.parameter.choice();
    const scale = this.scale.choice();
    if (!name || !scale) return undefined;
    const [low, high] = usualRange(name, inputs);
    const rule = scale === "log" ? ON_LOG_SCALE : INPUTS[name].rule;
    const from = this.from.number(rule, rule.holds(low) ? low : round(high / 100, 1));
    const to = this.to.number(rule, high);
    if (from === undefined || to === undefined) return undefined;
    if (to <= from) return this.to.explain("Must be above From.");
    return { name, range: { from, to, count, scale } };
  }
}
