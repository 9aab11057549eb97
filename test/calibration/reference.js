// The files under reference/.
import { readFileSync } from "node:fs";

export const FIELDS = ["mu", "theta", "sigma", "rate", "entryCost", "exitCost"];

export const readRows = (name) =>
  readFileSync(new URL(`reference/${name}`, import.meta.url), "utf8")
    .trim()
    .split("\n")
    .map((line) =>
      JSON.parse(line, (_, value) => (value === "Infinity" || value === "-Infinity" ? Number(value) : value)),
    );
