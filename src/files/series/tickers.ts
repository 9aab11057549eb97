// The tickers in a column of symbols, as its rows go by.
import { tickerKey } from "./columns/choose.js";

const MOST_KEPT = 10_000;

export class Tickers {
  /** How often one follows another. */
  changes = -1;
  /** By `tickerKey`, the first spelling of each. */
  private readonly spellings = new Map<string, string>();
  private last = { text: "", key: "" };

  get names(): string[] {
    return [...this.spellings.values()];
  }

  nameOf(key: string | undefined): string | undefined {
    return key === undefined ? undefined : this.spellings.get(key);
  }

  /** Takes note of a row's ticker, and gives its key. */
  add(text: string): string {
    if (text === "" || text === this.last.text) return text && this.last.key;
    const key = tickerKey(text);
    if (key !== this.last.key) this.changes++;
    if (!this.spellings.has(key) && this.spellings.size < MOST_KEPT) this.spellings.set(key, text.replace(/\s+/g, " "));
    this.last = { text, key };
    return key;
  }
}
