// The page's inputs. Their text is the whole state of the page, and is what the address holds.
import { element, setText } from "../dom.js";
import { formatNumber, parseNumber, type Rule } from "../numbers.js";

export class Field<Control extends HTMLInputElement | HTMLSelectElement = HTMLInputElement | HTMLSelectElement> {
  readonly node: HTMLElement;
  private readonly error: HTMLElement;

  constructor(
    readonly control: Control,
    name: string,
    readonly label: string,
    readonly initial: string,
  ) {
    control.id = control.name = name;
    control.value = initial;
    control.setAttribute("aria-describedby", `${name}-error`);
    this.error = element("span", { class: "error", id: `${name}-error`, "aria-live": "polite" });
    this.node = element("div", { class: "field" }, element("label", { for: name }, label), control, this.error);
  }

  get isBlank(): boolean {
    return this.control.value.trim() === "";
  }

  /** Shows what is wrong beside the field; "" clears it. */
  explain(problem: string): undefined {
    setText(this.error, problem);
    this.control.setAttribute("aria-invalid", String(problem !== ""));
  }
}

export class TextField extends Field<HTMLInputElement> {
  constructor(name: string, label: string, initial = "") {
    super(element("input", { type: "text", autocomplete: "off", spellcheck: "false" }), name, label, initial);
  }

  /** Undefined once it has explained bad text. A blank field stands for `automatic`, where there is one. */
  number(rule: Rule, automatic?: number): number | undefined {
    if (automatic !== undefined) this.control.placeholder = formatNumber(automatic, 15);
    const value = this.isBlank && automatic !== undefined ? automatic : parseNumber(this.control.value, rule);
    if (typeof value === "string") return this.explain(value);
    this.explain("");
    return value;
  }
}

export class ChoiceField<Choice extends string> extends Field<HTMLSelectElement> {
  constructor(name: string, label: string, choices: [Choice, string][], initial: NoInfer<Choice>) {
    super(element("select", {}, ...choices.map(([value, text]) => new Option(text, value))), name, label, initial);
  }

  /** Undefined when the address named something that is not on the list. */
  choice(): Choice | undefined {
    if (this.control.selectedIndex < 0) return this.explain("Choose one from the list.");
    this.explain("");
    return this.control.value as Choice;
  }
}

/** Changes a field as typing would, so that the page follows. */
export function enter(field: Field, text: string): void {
  field.control.value = text;
  field.control.dispatchEvent(new Event("input", { bubbles: true }));
}
