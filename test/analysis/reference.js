// The files under reference/, and ways to compare with them.
import { readFileSync } from "node:fs";

export const FIELDS = ["mu", "theta", "sigma", "rate", "entryCost", "exitCost"];

export const readLines = (file) =>
  readFileSync(file, "utf8")
    .trim()
    .split("\n")
    .map((line) =>
      JSON.parse(line, (_, value) => (value === "Infinity" || value === "-Infinity" ? Number(value) : value)),
    );

export const readRows = (name) => readLines(new URL(`reference/${name}`, import.meta.url));

export const relativeError = (got, want) => (got === want ? 0 : Math.abs(got / want - 1));

/** The mean of a sample, and its standard error. */
export function estimate(sample) {
  const mean = sample.reduce((sum, value) => sum + value, 0) / sample.length;
  const squares = sample.reduce((sum, value) => sum + (value - mean) ** 2, 0);
  return { mean, error: Math.sqrt(squares / (sample.length - 1) / sample.length) };
}
