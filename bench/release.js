// The last release, built from this repository's history, so that a slower solver shows in the same run.
import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, rmSync, symlinkSync } from "node:fs";
import { fileURLToPath, pathToFileURL } from "node:url";

export const RELEASE = "65e380d";

const ROOT = fileURLToPath(new URL("..", import.meta.url));
const FOLDER = `${ROOT}build/release-${RELEASE}`;
const LIBRARY = `${FOLDER}/dist/index.js`;

/** Undefined in a copy without that commit. @returns {Promise<typeof import("../src/index.js") | undefined>} */
export async function loadRelease() {
  try {
    if (!existsSync(LIBRARY)) {
      rmSync(FOLDER, { recursive: true, force: true });
      mkdirSync(FOLDER, { recursive: true });
      const input = execFileSync("git", ["archive", RELEASE], { cwd: ROOT, maxBuffer: 2 ** 28, stdio: "pipe" });
      execFileSync("tar", ["-x", "--exclude=test"], { cwd: FOLDER, input });
      symlinkSync(`${ROOT}node_modules`, `${FOLDER}/node_modules`);
      execFileSync("npm", ["run", "build"], { cwd: FOLDER, stdio: "pipe" });
    }
    return await import(pathToFileURL(LIBRARY).href);
  } catch (error) {
    console.error(`Running without release ${RELEASE}, which could not be built: ${String(error).split("\n")[0]}`);
    return undefined;
  }
}
