import type { AxisRange } from "../../browser.js";
import type { InputField } from "../../core/fields.js";
import { element } from "../dom.js";
import type { Inputs } from "../model.js";
import { ANY, round, type Rule } from "../numbers.js";
import { isPlace, labelOf, refusalOf, ruleFor } from "./describe.js";
import { ChoiceField, TextField, type Field } from "./fields.js";
import { usualRange } from "./ranges.js";

export type Scale = "linear" | "log";

export interface ChosenAxis {
  name: InputField;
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
  readonly parameter: ChoiceField<InputField>;
  readonly fields: Field[];
  readonly node: HTMLElement;
  private readonly from: TextField;
  private readonly to: TextField;
  private readonly scale: ChoiceField<Scale>;

  constructor(prefix: string, label: string, names: readonly InputField[], initial: InputField) {
    const choices = names.map((name): [InputField, string] => [name, labelOf(name)]);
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
    this.parameter.control.addEventListener("input", () => {
      this.from.control.value = this.to.control.value = "";
      this.scale.control.value = isPlace(this.parameter.choice()!) ? "linear" : "log";
    });
  }

  read(inputs: Inputs, count: number): ChosenAxis | undefined {
    const name = this.parameter.choice();
    if (!name) return undefined;
    const refusal = refusalOf(name, inputs.model);
    if (refusal) return this.parameter.explain(refusal);
    const [low, high] = usualRange(name, inputs);
    const ownRule = ruleFor(name, inputs.model);
    // Log is the default, and cannot show a level that takes either sign.
    if (
      ownRule === ANY &&
      this.scale.choice() === "log" &&
      (this.from.isBlank ? low : parseFloat(this.from.control.value)) <= 0
    ) {
      this.scale.control.value = "linear";
    }
    const scale = this.scale.choice();
    if (!scale) return undefined;
    const rule = scale === "log" ? ON_LOG_SCALE : ownRule;
    const start = rule.holds(low) ? low : round(high / 100, 1);
    const [from, to] = [this.from.number(rule, start), this.to.number(rule, high)];
    if (from === undefined || to === undefined) return undefined;
    if (to <= from) return this.to.explain("Must be above From.");
    return { name, range: { from, to, count, scale } };
  }
}
