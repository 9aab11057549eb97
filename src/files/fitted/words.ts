// The library's messages speak of indices and options. Someone with a file wants dates and flags.
import { formatTime } from "../series/date.js";
import type { Period } from "../series/select.js";

const LIBRARY_TERMS =
  /\b(series|first|second|spread)\[(\d+)\]|the (first|second) series|model: "(\w+)"(?: and(?= force))?|force: true|fitPair/g;

export function whereIs({ times, place }: Period, index: number): string {
  return times ? `on ${formatTime(times[index])} (${place(index)})` : `at ${place(index)}`;
}

/** A warning or refusal about `first`, or about the pair that it makes with `second`. */
export function inFileWords(message: string, first: Period, second = first): string {
  // One pass, so that a column's name is never taken for a term.
  return message.replace(LIBRARY_TERMS, (term, name?: string, index?: string, leg?: string, model?: string) => {
    const period = (name ?? leg) === "second" ? second : first;
    if (name) return `${name === "spread" ? "the spread" : period.column} ${whereIs(period, Number(index))}`;
    if (leg) return period.column;
    return model ? `--model ${model}` : term === "fitPair" ? "fit --against" : "--force";
  });
}
