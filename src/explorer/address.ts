// The state lives after the "#", so it needs nothing of a host and is never sent to one.
import type { Field } from "./fields.js";

/** Safari throws when a page rewrites its address more than a few times a second. */
const SAVE_DELAY_MS = 350;

let pendingSave: number | undefined;

export function loadAddress(fields: Field[]): void {
  clearTimeout(pendingSave);
  const saved = new URLSearchParams(location.hash.slice(1));
  for (const { control, initial } of fields) control.value = saved.get(control.name) ?? initial;
}

export function saveAddress(fields: Field[]): void {
  clearTimeout(pendingSave);
  pendingSave = window.setTimeout(() => {
    const changed = fields.filter(({ control, initial }) => control.value !== initial);
    history.replaceState(
      null,
      "",
      `#${new URLSearchParams(changed.map(({ control }) => [control.name, control.value]))}`,
    );
  }, SAVE_DELAY_MS);
}
