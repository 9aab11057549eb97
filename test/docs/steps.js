// What a page's program calls for its claims, and for the snippets that are not JavaScript.
import { spawnSync } from "node:child_process";
import { printed, showsOutput, showsValue } from "./quoted.js";

/** A wrong quote does not stop the page, so that one run finds them all. */
function report(fault) {
  console.error(fault);
  process.exitCode = 1;
}

export function claim(code, shown, value) {
  if (!showsValue(shown, value)) report(`${code} gives ${printed(value)}, not ${shown}`);
}

/** Returns what a terminal would show. */
export function sh(script) {
  const options = { encoding: "utf8", maxBuffer: 2 ** 26, timeout: 100_000 };
  const { status, stdout } = spawnSync("bash", ["-eo", "pipefail", "-c", `exec 2>&1\n${script}`], options);
  if (status !== 0) throw new Error(`${script}\nexits with ${status}:\n${stdout}`);
  return stdout;
}

export function session(text) {
  for (const exchange of text.split(/^\$ /m).slice(1)) {
    const [, command, shown] = /^((?:.*[\\|]\n)*.*)\n?([^]*)/.exec(exchange);
    const output = sh(command);
    if (!showsOutput(shown, output)) report(`$ ${command}\nprints\n${output}\nnot\n${shown}`);
  }
}

export async function sql(script) {
  const { queryColumns } = await import("../write/duckdb.js");
  for (const [, query, shown] of script.matchAll(/([^;]+);(?: -- (.*))?/g)) {
    const [column] = Object.values(await queryColumns(query));
    if (shown) claim(query, shown, Number(column[0]));
  }
}
