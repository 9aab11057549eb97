// Whether what a page quotes is what the product gives.
import { inspect } from "node:util";

const NUMBER = /-?\d+(?:\.\d+)?(?:e-?\d+)?…?/g;

/** A number is right to the digits shown: rounded, or cut short if it ends in "…". */
function showsNumber(shown, number) {
  const [, decimals = "", exponent = 0] = /^-?\d+(?:\.(\d+))?(?:e(-?\d+))?/.exec(shown);
  const lastDigits = (number - parseFloat(shown)) / 10 ** (exponent - decimals.length);
  if (!shown.endsWith("…")) return Math.abs(lastDigits) <= (decimals || exponent ? 0.5 : 0);
  const beyond = shown.startsWith("-") ? -lastDigits : lastDigits;
  return beyond >= 0 && beyond < 1;
}

export const printed = (value) => inspect(value, { breakLength: Infinity, compact: true }).replaceAll("'", '"');

export function showsValue(shown, value) {
  const text = printed(value);
  const outline = (words) => words.replace(NUMBER, "0").replace(/\s/g, "");
  if (outline(shown) !== outline(text)) return false;
  const numbers = text.match(NUMBER);
  return (shown.match(NUMBER) ?? []).every((number, i) => showsNumber(number, Number(numbers[i])));
}

/** A line that is only "…" stands for any lines. */
export function showsOutput(shown, output) {
  const literal = (line) => line.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
  const lines = shown.trimEnd().split("\n");
  const pattern = lines.map((line) => (line === "…" ? "(?:.*\n)*" : `${literal(line)} *\n`)).join("");
  return new RegExp(`^${pattern}$`).test(`${output.trimEnd()}\n`);
}
