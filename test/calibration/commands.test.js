import { existsSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { describe, expect, test } from "vitest";
import { fit, solve } from "../../dist/index.js";
import { dt, file, json, modelOf, prices, TERM_FLAGS, TERMS } from "../analysis/weekly.js";
import { cli, expectFailure } from "../cli/run.js";
import { readRows, relativeError } from "./reference.js";

const DATA = fileURLToPath(new URL("../../../shared/data/", import.meta.url));

describe("fit", () => {
  test("prints the library's fit, with the levels and the action at the last price", () => {
    const fitted = fit(prices, { dt });
    const spot = prices.at(-1);
    const solution = solve({ ...modelOf(fitted), ...TERMS, spot });
    const result = json(`fit ${TERM_FLAGS}`, file);
    expect(result).toMatchObject({ ...fitted, spot, solution, series: { column: "Close", from: "2000-01-07", dt } });
    expect(result.actions.switching.flat).toBe(spot <= solution.switchEntry ? "enter now" : "wait");
    expect(result.intervals.exit.low).toBeLessThan(solution.exit);
    expect(result.intervals.exit.high).toBeGreaterThan(solution.exit);
  });

  test("reports in words, and says what it assumed on standard error", () => {
    const { stdout, stderr } = cli(`fit --to 2009 ${TERM_FLAGS}`, file);
    expect(stdout).toMatch(
      /Fitted to 521 observations of Close, 2000-01-07 to 2009-12-25[^]*Half-life[^]*If flat[^]*90% range/,
    );
    expect(stderr).toMatch(/the column is Close[^]*dt is 1\/52 year/);
  });

  test.each([
    ["fit --rate 0.05", /missing --entry-cost, --exit-cost/],
    ["fit --dt 1/0", /Expected a time > 0/],
    ["fit --column Open", /no column is called "Open"/],
  ])("%s fails", (line, message) => {
    expectFailure(cli(line, file), message);
  });
});

describe.skipIf(!existsSync(DATA))("on market data", () => {
  test.each(readRows("market-fits.jsonl"))("fit matches SciPy on $file", (want) => {
    const got = json(`fit --from ${want.from} --to ${want.to}`, join(DATA, want.file));
    expect(got.series).toMatchObject({ column: want.column, observations: want.n, dt: 1 / 252 });
    expect(Math.abs(got.logLikelihood - want.logLikelihood)).toBeLessThan(1e-6);
    for (const name of ["mu", "theta", "sigma"]) expect(relativeError(got[name], want[name])).toBeLessThan(1e-5);
  });

  test.each([
    [
      "gld-gdx.csv",
      "--column GLD --against GDX --force",
      { hedge: 0.20564, mu: 6.14702, theta: 0.723987, sigma: 0.083995 },
    ],
    ["tbill-3m-daily.csv", "--model ou", { mu: 0.100572, theta: 4.748772, sigma: 1.349919 }],
    ["vix-daily.csv", "--model xou", { mu: 5.099526, theta: 2.905341, sigma: 1.086219 }],
  ])("fit matches the reference on %s with %s", (name, flags, want) => {
    const got = json(`fit ${flags}`, join(DATA, name));
    for (const field in want) expect(relativeError(got[field], want[field])).toBeLessThan(5e-6);
    expect(got.suspects).toEqual([]);
  });

  test("fit names the first zero bill rate by its date", () => {
    const { status, stderr } = cli("fit", join(DATA, "tbill-3m-daily.csv"));
    expect(status).toBe(1);
    expect(stderr).toMatch(/DTB3 is 0 on 2008-12-10.*--model ou.*--to 2008-12-09 --force$/m);
  });
});
