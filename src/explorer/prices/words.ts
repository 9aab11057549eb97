// The reader's messages name flags. On the page a flag is a field, and a flag with a value is a button that sets it.
import { button, type Child } from "../dom.js";
import type { Field } from "../inputs/fields.js";
import { modelField } from "../inputs/parameters.js";
import { SETTINGS } from "./settings.js";

const FIELDS: Record<string, Field> = { ...SETTINGS, model: modelField };
const DATE = String.raw`\d{4}-\d\d-\d\d(?:[T ][\d:]+(?:\.\d+)?)?`;
const WITH_VALUE =
  String.raw`--(?:force\b|(?:from|to) ${DATE}|dt \d+(?:\.\d+)?(?:e-?\d+)?(?:/\d+(?:\.\d+)?)?|model (?:cir|x?ou)\b|` +
  String.raw`date-order [dmy]{3}\b|row-order \w+-first|decimal (?:point|comma)|encoding (?!names)[\w-]+)`;
/** Flags that follow one another work only together. */
const REMEDY = new RegExp(`(${WITH_VALUE}(?: ${WITH_VALUE})*)`);
const SPELLINGS: Record<string, string> = { point: ".", comma: "," };

function remedy(flags: string): HTMLElement {
  const changes = flags
    .slice(2)
    .split(" --")
    .map((text) => {
      const [flag, ...words] = text.split(" ");
      const value = words.join(" ");
      return {
        field: FIELDS[flag],
        value: SPELLINGS[value] ?? (value || flag),
        label: value ? `${FIELDS[flag].label} ${value}` : "Fit anyway",
      };
    });
  return button(changes.map(({ label }) => label).join(", "), () => {
    for (const { field, value } of changes) field.control.value = value;
    for (const { field } of changes) {
      for (const type of ["input", "change"]) field.control.dispatchEvent(new Event(type, { bubbles: true }));
    }
  });
}

function withFieldNames(text: string): string {
  return text
    .replace(/\b(pass|give) $/, "choose ")
    .replace(/(?:fit )?--([a-z-]+)/g, (flag, name: string) =>
      Object.hasOwn(FIELDS, name) ? `“${FIELDS[name].label}”` : flag,
    );
}

export function inPageWords(message: string): Child[] {
  return message.split(REMEDY).map((part, at) => (at % 2 === 1 ? remedy(part) : withFieldNames(part)));
}
