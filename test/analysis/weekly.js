// A price file for the tests of the commands, and the parameters behind it.
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect } from "vitest";
import { simulate } from "../../dist/index.js";
import { cli } from "../cli/run.js";

export const MODEL = { mu: 3, theta: 0.2, sigma: 0.3 };
export const TERMS = { rate: 0.05, entryCost: 0.002, exitCost: 0.002 };
export const MODEL_FLAGS = "--mu 3 --theta 0.2 --sigma 0.3";
export const TERM_FLAGS = "--rate 0.05 --cost 0.002";

export const folder = mkdtempSync(join(tmpdir(), "weekly-"));
afterAll(() => rmSync(folder, { recursive: true }));

// Twenty years of Fridays.
export const dt = 1 / 52;
export const prices = simulate(MODEL, { dt, steps: 1040, seed: 1 });
export const dates = [...prices].map((_, i) => new Date(Date.UTC(2000, 0, 7 + 7 * i)).toISOString().slice(0, 10));
export const split = dates.findIndex((date) => date >= "2010");
export const file = join(folder, "weekly.csv");
writeFileSync(file, ["Date,Close", ...dates.map((date, i) => `${date},${prices[i]}`)].join("\n"));

export function json(line, ...more) {
  const { status, stdout, stderr } = cli(`${line} --json`, ...more);
  expect(status, stderr).toBe(0);
  return JSON.parse(stdout);
}

export const modelOf = ({ mu, theta, sigma }) => ({ mu, theta, sigma });
