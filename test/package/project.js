// A user's project, outside the checkout.
import { execFile } from "node:child_process";
import { cpSync, mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";

export const CHECKOUT = fileURLToPath(new URL("../..", import.meta.url));

/** The paper's Figure 2, and the levels for repeated trading that it prints. */
export const FIGURE_2 = { mu: 0.2, theta: 0.2, sigma: 0.3, rate: 0.05, entryCost: 0.001, exitCost: 0.001 };
export const PRINTED = { switchEntry: 0.1189, switchExit: 0.2078 };

export const FIGURE_2_FLAGS = "--mu 0.2 --theta 0.2 --sigma 0.3 --rate 0.05 --cost 0.001";

export const standardGrid = (count) => ({
  ...FIGURE_2,
  mu: { from: 0.1, to: 2, count },
  sigma: { from: 0.05, to: 0.5, count },
  exitCost: { from: 1e-4, to: 1e-2, count },
});

/** A monthly series that reverts to 5. */
export const SERIES = Array.from(
  { length: 120 },
  (_, month) => 5 + Math.sin(month / 3) + 0.4 * Math.sin(month * month),
);

/** Resolves to the command's output. A failure carries everything that the command printed. */
export async function run(cwd, command, ...args) {
  try {
    return (await promisify(execFile)(command, args, { cwd, maxBuffer: 2 ** 26 })).stdout;
  } catch (error) {
    throw new Error(`${error.message}\n${error.stdout}`, { cause: error });
  }
}

export function tool(name) {
  return join(CHECKOUT, "node_modules/.bin", name);
}

/** Runs one of the app's tasks in Node. */
export async function inNode(project, name, input) {
  const code = `import { tasks } from "./tasks.js"; console.log(JSON.stringify(await tasks.${name}(${JSON.stringify(input)})))`;
  return JSON.parse(await run(project, process.execPath, "--input-type=module", "--eval", code));
}

/** Makes a project with the files of app/ and examples/, and runs `npm install` with `packages`. */
export async function createProject(folder, ...packages) {
  mkdirSync(folder);
  cpSync(join(CHECKOUT, "test/package/app"), folder, { recursive: true });
  cpSync(join(CHECKOUT, "examples"), join(folder, "examples"), { recursive: true });
  writeFileSync(join(folder, "package.json"), JSON.stringify({ name: "app", private: true, type: "module" }));
  await run(folder, "npm", "install", "--prefer-offline", "--no-audit", "--no-fund", ...packages);
  return folder;
}
