// On the page a flag is a field, and a flag with a value is a button that sets it.
import { button, type Child } from "../dom.js";
import type { Field } from "../inputs/fields.js";
import { modelField } from "../inputs/parameters.js";
import { splitAtFlags, type Flag } from "./flags.js";
import { SETTINGS } from "./settings.js";

const FIELDS: Record<string, Field> = { ...SETTINGS, model: modelField };
const SPELLINGS: Record<string, string> = { point: ".", comma: "," };

function remedy(flags: Flag[]): HTMLElement {
  const labels = flags.map(({ name, value }) => (value ? `${FIELDS[name].label} ${value}` : "Force the fit"));
  return button(labels.join(", "), () => {
    for (const { name, value } of flags) FIELDS[name].control.value = value ? (SPELLINGS[value] ?? value) : name;
    for (const { name } of flags) {
      for (const type of ["input", "change"]) FIELDS[name].control.dispatchEvent(new Event(type, { bubbles: true }));
    }
  });
}

export function inPageWords(message: string, usersNames: readonly string[]): Child[] {
  return splitAtFlags(message, usersNames).map((part) => {
    if (typeof part === "string") return part.replace(/\b(pass|give) $/, "choose ");
    const [{ name, value }] = part;
    if (value !== undefined) return remedy(part);
    return Object.hasOwn(FIELDS, name) ? `“${FIELDS[name].label}”` : `--${name}`;
  });
}
