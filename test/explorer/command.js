import { spawn } from "node:child_process";
import { once } from "node:events";

/** Starts `cir-timing explore`, and resolves to the address it prints and a way to stop it. */
export async function startExplorer(cli, ...flags) {
  const child = spawn(process.execPath, [cli, "explore", ...flags]);
  let errors = "";
  child.stderr.on("data", (text) => (errors += text));
  const closed = once(child, "close");
  const [line] = await Promise.race([once(child.stdout, "data"), closed]);
  if (child.exitCode !== null) throw new Error(`exit ${child.exitCode}: ${errors}`);
  return { url: String(line).trim(), stop: () => (child.kill(), closed) };
}
