// Packs the checkout and installs the result, once for all the tests.
import { mkdtempSync, readdirSync, realpathSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { CHECKOUT, createProject, run } from "./project.js";

export default async function setup({ provide }) {
  const scratch = realpathSync(mkdtempSync(join(tmpdir(), "cir-timing-package-")));
  const remove = () => rmSync(scratch, { recursive: true, force: true });
  try {
    await run(CHECKOUT, "npm", "pack", "--pack-destination", scratch);
    const tarball = join(scratch, readdirSync(scratch)[0]);
    provide("scratch", scratch);
    provide("tarball", tarball);
    provide("project", await createProject(join(scratch, "packed"), tarball));
  } catch (error) {
    remove();
    throw error;
  }
  return remove;
}
