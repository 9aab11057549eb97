import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { solve } from "../../dist/index.js";
import { cli, expectFailure } from "./run.js";

// The paper's Figure 2.
const MODEL = "solve --mu 0.2 --theta 0.2 --sigma 0.3 --rate 0.05";

test("the answer shows the levels of both policies", () => {
  const { status, stdout, stderr } = cli(`${MODEL} --cost 0.001`);
  expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
  expect(stdout).toMatch(/^Regime: trade\n/);
  expect(stdout).toMatch(/Enter at or below +0\.03791\d* +0\.118[89]/);
  expect(stdout).toMatch(/Exit at or above +0\.428935 +0\.207[78]/);
});

test.each([
  ["--cost 0.001 --spot 0", "enter now +enter now", "hold +hold"],
  ["--cost 0.001 --spot 0.1", "wait +enter now", "hold +hold"],
  ["--cost 0.001 --spot 0.3", "wait +wait", "hold +exit now"],
  ["--cost 0.001 --entry-cost 1 --spot 0.5", "stay out +stay out", "exit now +exit now"],
])("what to do with %s", (flags, flat, holding) =>
  expect(cli(`${MODEL} ${flags}`).stdout).toMatch(new RegExp(`If flat +${flat}\nIf holding +${holding}\n`)),
);

test("--json is the library's result, and a named cost overrides --cost", () => {
  const parameters = { mu: 0.2, theta: 0.2, sigma: 0.3, rate: 0.05, entryCost: 0.001, exitCost: 0.005, spot: 0.15 };
  const { stdout } = cli(`${MODEL} --exit-cost 5e-3 --cost .001 --spot 0.15 --json`);
  expect(JSON.parse(stdout)).toEqual(solve(parameters));
});

test.each([
  [MODEL, /missing --entry-cost, --exit-cost \(--cost sets both/],
  [`${MODEL} --cost -1`, /--cost must be finite and >= 0; got -1/],
  [`${MODEL} --cost 0,001`, /--cost.*'0,001'.*Expected a number/],
  [`${MODEL} --cost 0 --sigm 1`, /unknown option '--sigm'.*--sigma/],
  [`${MODEL} --cost 0 --kappa 1`, /unknown option '--kappa'; did you mean --mu\?$/m],
  [`${MODEL} --entryCost=0`, /unknown option '--entryCost=0'; did you mean --entry-cost\?/],
  [`${MODEL} --cost 0 --rate 0`, /--rate must be finite and > 0; got 0.*long-run/],
  [`${MODEL} --cost 0 --theta -1`, /--theta must be finite and > 0; got -1.*ou model/],
  [`${MODEL} --cost 0 --model vasicek`, /cir, ou, xou/],
  [`${MODEL} --cost 0 --model xou --stop-loss 1`, /--stop-loss is not offered for the xou model/],
  [`${MODEL} --cost 0 --model xou --spot 0`, /--spot must be finite and > 0/],
  ["long-run --mu 1 --theta 1 --sigma 1 --cost 0 --rate 0.05", /long-run takes no --rate/],
  ["long-run --mu 1 --theta 1 --sigma 1 --cost 0 --stop-loss 0.5", /long-run takes no --stop-loss/],
  ["long-run --mu 1 --theta 1 --cost 0", /missing --sigma$/m],
  [`${MODEL} --cost 0 extra`, /too many arguments/],
  [`${MODEL} --cost 0 --spot 1e200`, /unsupported/],
  ["backtest a.csv --against B", /backtest takes no --against, which is for fit, walk-forward$/m],
  ["slove", /unknown command 'slove'.*solve/],
])("%s fails in one line", (line, message) => expectFailure(cli(line), message));

test.each([
  ["--theta 50 --spot 48", /^warning: .*reverts to 5.18e\+21.*--theta 3.91202$/m],
  ["--theta 50", /--theta 3.91202/],
  ["--theta 3.9 --spot 48", /^$/],
  ["--theta 3.9 --spot 0.01", /^$/],
])("xou with %s is told of a price given for theta, if that is one", (flags, said) => {
  expect(cli(`solve --model xou --mu 1 --sigma 0.3 --rate 0.05 --cost 0.02 ${flags}`).stderr).toMatch(said);
});

test("the list of commands fits 80 columns", () => {
  const [, list] = /^Commands:\n(.*?)\n\n/ms.exec(cli("--help").stdout);
  expect(list.split("\n").filter((line) => line.length > 80)).toEqual([]);
});

test("--version", () => {
  expect(cli("--version").stdout).toBe(`${JSON.parse(readFileSync("package.json", "utf8")).version}\n`);
});

test.each(["--help", "solve --help", "long-run --help", "grid --help", "bench --help"])("%s has examples", (line) =>
  expect(cli(line)).toMatchObject({ status: 0, stdout: expect.stringMatching(/Examples:\n {2}cir-timing /) }),
);
