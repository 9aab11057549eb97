// The explorer's static files, which the build puts in a folder beside the command.
import { mkdir, readdir, readFile, writeFile } from "node:fs/promises";
import { join } from "node:path";

/** The content of each file, by name. */
export type Site = Map<string, Buffer>;

const FOLDER = new URL("explorer/", import.meta.url);
const TITLE = "<title>cir-timing explorer</title>";

export async function readSite(): Promise<Site> {
  const site: Site = new Map();
  for (const name of await readdir(FOLDER)) site.set(name, await readFile(new URL(name, FOLDER)));
  return site;
}

/** Replaces an earlier copy of the explorer, but no one else's files. */
export async function writeSite(site: Site, folder: string): Promise<void> {
  await mkdir(folder, { recursive: true }).catch((cause: NodeJS.ErrnoException) => {
    const reason = cause.code === "EEXIST" ? "it is a file" : cause.message;
    throw new Error(`cannot use ${JSON.stringify(folder)} as a folder: ${reason}`, { cause });
  });
  const taken = (await readdir(folder)).filter((name) => site.has(name.toLowerCase()));
  const isEarlierCopy = taken.includes("index.html") && (await readFile(join(folder, "index.html"))).includes(TITLE);
  if (taken.length > 0 && !isEarlierCopy) {
    throw new Error(`${join(folder, taken[0])} exists and is not the explorer's; choose another folder for --out`);
  }
  for (const [name, content] of site) await writeFile(join(folder, name), content);
}
