import { expect, test } from "vitest";
import { cli } from "./run.js";

test("bench reports both workloads and one solve", () => {
  const { status, stdout, stderr } = cli("bench --threads 2");
  expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
  expect(stdout).toMatch(/Pool of 2/);
  for (const name of ["grid", "scatter"])
    expect(stdout).toMatch(RegExp(`${name} +1,000,000( +[1-9][\\d,]+ rows/s){2}`));
  expect(stdout).toMatch(/One solve\(\) takes [\d.]+ µs/);
});
