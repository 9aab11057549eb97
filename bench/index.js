// `npm run bench` runs every part; `npm run bench -- solver pool` runs those named.
import { spawnSync } from "node:child_process";
import { cpus } from "node:os";
import { fileURLToPath } from "node:url";

const PARTS = ["solver", "models", "pool", "files", "batch", "encoders", "fit", "analysis"];

const asked = process.argv.length > 2 ? process.argv.slice(2) : PARTS;
const unknown = asked.find((part) => !PARTS.includes(part));
if (unknown !== undefined) {
  console.error(`There is no benchmark named ${JSON.stringify(unknown)}; the parts are ${PARTS.join(", ")}.`);
  process.exit(2);
}

console.log(`${cpus()[0]?.model.trim()}, ${cpus().length} cores, Node ${process.version}`);
for (const part of asked) {
  console.log(`\n== ${part}`);
  // A process each, so that one part's heap does not weigh on the next.
  const { status } = spawnSync(process.execPath, [fileURLToPath(new URL(`${part}.js`, import.meta.url))], {
    stdio: "inherit",
  });
  if (status !== 0) process.exitCode = 1;
}
