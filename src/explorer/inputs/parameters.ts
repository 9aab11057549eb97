// The model, and a text field with a slider for each of the library's inputs.
import { INPUT_FIELDS, type InputField } from "../../core/fields.js";
import { MODEL_NAMES, MODELS, type ModelName } from "../../core/models.js";
import { element, find, setText } from "../dom.js";
import type { Inputs } from "../model.js";
import { digitsToSeparate, formatNumber } from "../numbers.js";
import { COSTS, formulaOf, INITIAL, isPlace, labelOf, meaningOf, MODEL_NOTES, refusalOf, ruleFor } from "./describe.js";
import { ChoiceField, enter, TextField } from "./fields.js";
import { deviationOf, underModel, usualRange } from "./ranges.js";

const SLIDER_STEPS = 200;

class Parameter extends TextField {
  private readonly slider = element("input", { type: "range", max: String(SLIDER_STEPS) });
  private range: [number, number];
  private slidTo = "";
  private typed?: string;

  constructor(readonly name: InputField) {
    super(name, labelOf(name), String(INITIAL[name] ?? ""));
    this.range = usualRange(name, INITIAL);
    this.node.title = meaningOf(name);
    this.slider.setAttribute("aria-label", `${this.label}, slider`);
    this.slider.addEventListener("input", () => {
      const [from, to] = this.range;
      const share = this.slider.valueAsNumber / SLIDER_STEPS;
      this.control.value = this.slidTo = this.isLinear
        ? formatNumber(from * (1 - share) + to * share, digitsToSeparate(from, to))
        : formatNumber(from * (to / from) ** share, 3);
    });
    this.control.addEventListener(
      "input",
      ({ isTrusted }) => (this.typed = isTrusted ? this.control.value : undefined),
    );
    this.control.after(this.slider);
  }

  /** Whether the text is the user's own, and not that of a slider, a link or a fit. */
  get isTyped(): boolean {
    return !this.isBlank && this.control.value === this.typed;
  }

  /** A range that reaches 0 or lies close about a level; any other is logarithmic. */
  private get isLinear(): boolean {
    const [from, to] = this.range;
    return from <= 0 || (isPlace(this.name) && (this.name !== "theta" || to < 10 * from));
  }

  /** Null once it has explained bad text, and undefined if it is rightly blank. */
  read(model: ModelName, isAwaited: boolean): number | undefined | null {
    const refusal = refusalOf(this.name, model);
    const isOptional = this.initial === "";
    this.control.disabled = this.slider.disabled = refusal !== undefined && this.isBlank;
    this.control.placeholder = refusal ? "not offered" : !isOptional ? "?" : isPlace(this.name) ? "none" : "same as r";
    this.node.classList.toggle("unset", this.isBlank);
    if (this.isBlank && (isOptional || isAwaited)) return this.explain("");
    return (refusal ? this.explain(refusal) : this.number(ruleFor(this.name, model))) ?? null;
  }

  follow(inputs: Inputs): void {
    this.slider.setAttribute("aria-valuetext", this.control.value || this.control.placeholder);
    // A range that changed while it is in use would move the knob from under the pointer.
    if (this.control.value === this.slidTo && this.slider.matches(":focus, :active")) return;
    const [from, to] = (this.range = usualRange(this.name, inputs));
    const value = inputs[this.name] ?? (this.name === "entryRate" ? inputs.rate : from);
    const share = this.isLinear ? (value - from) / (to - from) : Math.log(value / from) / Math.log(to / from);
    this.slider.value = String(Math.max(0, share) * SLIDER_STEPS);
  }
}

const modelChoices = MODEL_NAMES.map((name): [ModelName, string] => [name, MODELS[name].title]);
export const modelField = new ChoiceField("model", "Model", modelChoices, INITIAL.model);
const numberFields = INPUT_FIELDS.map((name) => new Parameter(name));
export const parameterFields = [modelField, ...numberFields];
export const costFields = numberFields.filter(({ name }) => COSTS.includes(name));
find("#model-choice").append(modelField.node);
find("#parameters").append(...numberFields.map(({ node }) => node));

/** The model that the numbers on the page describe. */
let described = INITIAL.model;

function readNumbers(model: ModelName, awaitsCosts: boolean): Inputs | undefined {
  const entries = numberFields.map((field) => [
    field.name,
    field.read(model, awaitsCosts && costFields.includes(field)),
  ]);
  if (entries.some(([, value]) => value === null)) return undefined;
  return { model, ...Object.fromEntries(entries.filter(([, value]) => value !== undefined)) };
}

/** Undefined if any field is bad, or if a cost is blank. With `awaitsCosts` a blank one is not marked as a fault. */
export function readInputs(awaitsCosts: boolean): Inputs | undefined {
  const model = modelField.choice();
  if (!model) return undefined;
  described = model;
  setText(find(".formula"), formulaOf(model));
  setText(find("#units"), `Time is in years. ${MODEL_NOTES[model].units}`);
  const inputs = readNumbers(model, awaitsCosts);
  if (inputs) for (const field of numberFields) field.follow(inputs);
  return costFields.some(({ isBlank }) => isBlank) ? undefined : inputs;
}

/** A level keeps enough digits to place it within the spread of its process. */
export function digitsFor(name: InputField, inputs: Inputs): number {
  const mean = MODELS[inputs.model].mean(inputs.theta);
  return isPlace(name) ? Math.min(15, 2 + digitsToSeparate(mean, mean + deviationOf(inputs))) : 6;
}

/** Writes the named fields; one that `inputs` lacks is cleared. */
export function enterInputs(inputs: Inputs, names: readonly InputField[]): void {
  modelField.control.value = described = inputs.model;
  for (const field of numberFields.filter(({ name }) => names.includes(name))) {
    const value = inputs[field.name];
    enter(field, value === undefined ? "" : formatNumber(value, digitsFor(field.name, inputs)));
  }
}

// Theta and sigma mean other things under another model, so they are converted, unless the user has typed either.
modelField.control.addEventListener("input", () => {
  const [inputs, model] = [readNumbers(described, true), modelField.choice()];
  const typed = numberFields.filter(({ isTyped }) => isTyped).map(({ name }) => name);
  if (!inputs || !model || typed.includes("theta") || typed.includes("sigma")) return;
  const like = underModel(inputs, model);
  const isGiven = (name: InputField): boolean => inputs[name] !== undefined;
  const changed = INPUT_FIELDS.filter((name) => isGiven(name) && like[name] !== inputs[name] && !typed.includes(name));
  enterInputs(like, changed);
  setText(
    find("#converted"),
    changed.length > 0 ? `Changed to suit the model: ${changed.map(labelOf).join(", ")}.` : "",
  );
});
addEventListener("input", () => setText(find("#converted"), ""), { capture: true });
