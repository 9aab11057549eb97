// Cloudflare's runtime, on loopback, with the app bundled under the conditions that Wrangler sets.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { readdirSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { build } from "esbuild";
import { afterAll, beforeAll, expect, inject, test } from "vitest";
import { expectWithinTolerance, fitsInNode, ORACLE_ROWS } from "./oracle.js";
import { createProject, FIGURE_2, inNode, SERIES, standardGrid } from "./project.js";

const WORKERD = "workerd@1.20261211.1";
const project = join(inject("scratch"), "workerd");
const servers = [];

/** A network that allows nothing takes the place of the default, which is the internet. */
const configuration = (modules) => `
using Workerd = import "/workerd/workerd.capnp";
const config :Workerd.Config = (
  services = [
    (name = "main", worker = (modules = [${modules}], compatibilityDate = "2025-01-01")),
    (name = "internet", network = (allow = [])),
  ],
  sockets = [(name = "http", address = "127.0.0.1:0", http = (), service = "main")],
);`;

/** Returns a function that runs one of the app's tasks there. */
async function serve(conditions) {
  const outdir = join(project, `bundle-${conditions[0]}`);
  const entryPoints = [join(project, "edge.js")];
  await build({ entryPoints, outdir, conditions, bundle: true, format: "esm", loader: { ".wasm": "copy" } });
  const compiled = readdirSync(outdir).filter((file) => file.endsWith(".wasm"));
  const modules = compiled.map((file) => `(name = "${file}", wasm = embed "${file}")`);
  writeFileSync(
    join(outdir, "app.capnp"),
    configuration(['(name = "edge.js", esModule = embed "edge.js")', ...modules]),
  );

  const binary = createRequire(join(project, "/"))("workerd").default;
  const stdio = ["ignore", "inherit", "inherit", "pipe"];
  const server = spawn(binary, ["serve", "app.capnp", "--control-fd=3"], { cwd: outdir, stdio });
  servers.push(server);
  const [announced] = await Promise.race([once(server.stdio[3], "data"), once(server, "exit")]);
  expect(announced, "workerd ended before it listened").toBeInstanceOf(Buffer);
  const { port } = JSON.parse(announced);

  return async (name, input) => {
    const response = await fetch(`http://127.0.0.1:${port}/${name}`, { method: "POST", body: JSON.stringify(input) });
    if (!response.ok) throw new Error(await response.text());
    return response.json();
  };
}

let call;
beforeAll(async () => {
  // Its install script would only fetch the binary, which npm has already installed.
  await createProject(project, "--ignore-scripts", inject("tarball"), WORKERD);
  call = await serve(["workerd", "worker", "browser"]);
});
afterAll(() => servers.forEach((server) => server.kill("SIGKILL")));

test("every oracle row is within tolerance", async () => {
  expectWithinTolerance(await call("solveEach", ORACLE_ROWS));
});

test("a grid has the same bits as in Node", async () => {
  expect(await call("grid", standardGrid(40))).toEqual(await inNode(project, "grid", standardGrid(40)));
});

test("fits are the same as in Node", async () => {
  expect(await call("fit", SERIES)).toEqual(await fitsInNode(project));
});

test("the pool says that there are no workers, and gives no advice about a policy", async () => {
  const { message } = await call("poolGrid", standardGrid(40)).catch((error) => error);
  expect(message).toMatch(/has no workers.*call solveBatch or solveGrid/);
  expect(message).not.toMatch(/Content-Security-Policy/);
});

test("bundled without the workerd condition, the error names it", async () => {
  await expect((await serve(["browser"]))("solve", FIGURE_2)).rejects.toThrow(/workerd export condition/);
});
