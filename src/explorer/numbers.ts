// Numbers to and from text.

export interface Rule {
  holds(value: number): boolean;
  otherwise: string;
}

export const POSITIVE: Rule = { holds: (value) => value > 0, otherwise: "Must be above 0." };
export const NOT_NEGATIVE: Rule = { holds: (value) => value >= 0, otherwise: "Must be 0 or more." };
export const ANY: Rule = { holds: () => true, otherwise: "" };

const DECIMAL = /^([+-]?(?:\d+(?:\.\d*)?|\.\d+))(?:e[+-]?\d+)?$/i;

/** The number that `text` spells, or a sentence on what is wrong with it. */
export function parseNumber(text: string, rule: Rule): number | string {
  const plain = text.trim().replaceAll("−", "-");
  const digits = DECIMAL.exec(plain)?.[1];
  if (digits === undefined) {
    if (plain.includes(",")) return "Use a point for decimals, and no commas.";
    return plain.endsWith("%")
      ? "Write a percentage as a fraction: 5% is 0.05."
      : "Enter a number, such as 0.05 or 1e-3.";
  }
  const value = Number(plain);
  if (!Number.isFinite(value)) return "Too large to hold.";
  if (value === 0 && /[1-9]/.test(digits)) return "Too small to hold.";
  return rule.holds(value) ? value : rule.otherwise;
}

export function round(value: number, digits: number): number {
  return Number(value.toPrecision(digits));
}

/** Rounded to significant digits, without trailing zeros, in a form that `parseNumber` reads. */
export function formatNumber(value: number, digits = 4): string {
  const rounded = round(value, digits);
  const size = Math.abs(rounded);
  return size !== 0 && (size < 1e-4 || size >= 1e6) ? rounded.toExponential().replace("e+", "e") : String(rounded);
}

/** Four digits, or as many more as it takes to tell two different numbers apart. */
export function digitsToSeparate(low: number, high: number): number {
  const gap = Math.abs(high - low) / Math.max(Math.abs(low), Math.abs(high));
  return gap > 0 ? Math.min(15, Math.max(4, Math.ceil(2 - Math.log10(gap)))) : 4;
}

/** "1 round trip", "2,000 round trips". */
export function counted(count: number, noun: string): string {
  return `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;
}

/** "0.4%", "12%". Only a certainty is 100%. */
export function percent(share: number): string {
  if (share > 0 && share < 1e-4) return "under 0.01%";
  return share > 0.99 && share < 1 ? "over 99%" : `${formatNumber(100 * share, 2)}%`;
}

/** A mean wait longer than this says only that the level is out of reach. */
export const LONGEST_YEARS = 1000;
export const NEVER = "never, in practice";

export function duration(years: number): string {
  if (years > LONGEST_YEARS) return NEVER;
  const [figure, days] = [formatNumber(years, 3), formatNumber(365.25 * years, 2)];
  const text = figure === "1" ? "1 year" : `${figure} years`;
  return years < 0.25 && years > 1e-4 ? `${text} (${days === "1" ? "1 day" : `${days} days`})` : text;
}
