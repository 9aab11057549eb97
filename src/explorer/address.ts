// The state lives after the "#", so it needs nothing of a host and is never sent to one.
import type { Field } from "./inputs/fields.js";

/** Safari throws when a page rewrites its address more than a few times a second. */
const SAVE_DELAY_MS = 350;

/** What an entry of the browser's history holds besides its address. */
export interface Entry {
  /** Tells apart the price files that have been opened. */
  id: string;
  fileName: string;
}

export class Address {
  private pendingSave?: number;

  constructor(
    private readonly fields: Field[],
    private readonly onLoad: (entry: Entry | null) => void,
  ) {
    addEventListener("popstate", () => this.load());
  }

  /** The settings that differ from the initial ones. */
  get settings(): URLSearchParams {
    const changed = this.fields.filter(({ control, initial }) => control.value !== initial);
    return new URLSearchParams(changed.map(({ control }) => [control.name, control.value]));
  }

  load(): void {
    clearTimeout(this.pendingSave);
    const saved = new URLSearchParams(location.hash.slice(1));
    for (const { control, initial } of this.fields) control.value = saved.get(control.name) ?? initial;
    this.onLoad(history.state);
  }

  saveSoon(): void {
    clearTimeout(this.pendingSave);
    this.pendingSave = window.setTimeout(() => this.save(), SAVE_DELAY_MS);
  }

  /** A new entry in the history, so that Back returns to the page as it stands. */
  go(settings: URLSearchParams, entry: Entry | null = null): void {
    this.save();
    history.pushState(entry, "", `#${settings}`);
    this.load();
  }

  private save(): void {
    history.replaceState(history.state, "", `#${this.settings}`);
  }
}
