// Input in the shapes that users already hold it.
import { copyFileSync, mkdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, inject, test } from "vitest";
import { Status } from "../../src/core/status.js";
import { CHECKOUT, FIGURE_2_FLAGS, PRINTED, run, tool } from "./project.js";

const project = inject("project");
const COMMAND = join(project, "node_modules/.bin/cir-timing");
const command = (line) => run(project, COMMAND, ...line.split(" "));
const entry = expect.closeTo(PRINTED.switchEntry, 4);

test("a fit's fields, row objects and Arrow vectors pass the type checker, and are solved", async () => {
  // A folder of its own, so that the other tests show that the package needs no Arrow.
  const folder = join(project, "with-arrow");
  mkdirSync(join(folder, "node_modules"), { recursive: true });
  symlinkSync(join(CHECKOUT, "node_modules/apache-arrow"), join(folder, "node_modules/apache-arrow"));
  copyFileSync(join(project, "tables.ts"), join(folder, "tables.ts"));
  await run(
    folder,
    tool("tsc"),
    "--strict",
    "--skipLibCheck",
    "--target",
    "es2022",
    "--module",
    "nodenext",
    "tables.ts",
  );

  const code = 'import * as all from "./tables.js"; console.log(JSON.stringify({ ...all }))';
  const { fromFit, byHand, results } = JSON.parse(
    await run(folder, process.execPath, "--input-type=module", "-e", code),
  );
  expect(fromFit).toEqual({ ...byHand, regime: "trade" });
  const oneGoodOneBad = { status: { 0: Status.Trade, 1: Status.Invalid }, switchEntry: { 0: entry, 1: null } };
  expect(results).toMatchObject(Array(4).fill(oneGoodOneBad));
});

test("flags read numbers as cells do", async () => {
  const printed = await command("solve --mu 0.2 --theta 20% --sigma 30% --rate 5% --cost 10bp --json");
  expect(JSON.parse(printed).switchEntry).toEqual(entry);
});

test("--kappa gets the library's hint", async () => {
  await expect(command(`solve ${FIGURE_2_FLAGS} --kappa 2`)).rejects.toThrow(/^cir-timing: .*--kappa.*--mu/m);
});

test("grid says up front that its output will not fit on the disk", async () => {
  const axes = "--mu 0.1:2:100000 --sigma 0.05:0.5:100000 --rate 0.01:0.1:100000";
  // The limit on a file's size ends the run at its first megabyte.
  const line = `ulimit -f 1024; "$0" grid ${FIGURE_2_FLAGS} ${axes} --out vast.csv`;
  await expect(run(project, "bash", "-c", line, COMMAND)).rejects.toThrow(
    /^cir-timing: .*will not fit on the disk: about \d+ PB.*\ncir-timing: cannot write vast.csv/m,
  );
});
