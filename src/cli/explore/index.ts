import { InvalidArgumentError, Option, type Command } from "commander";
import { examples } from "../help.js";
import { print, remark } from "../print.js";

const USUAL_PORT = 8173;

function parsePort(text: string): number {
  if (!/^\d{1,5}$/.test(text) || Number(text) > 65535)
    throw new InvalidArgumentError("Expected a port from 0 to 65535.");
  return Number(text);
}

export function addExploreCommand(program: Command): void {
  program
    .command("explore")
    .description("serve the interactive explorer to this computer, or write its static files")
    .option("--port <number>", `port on 127.0.0.1, or 0 for any (default: ${USUAL_PORT} if it is free)`, parsePort)
    .addOption(new Option("--out <folder>", "write the files for a static host, and do not serve").conflicts("port"))
    .addHelpText("after", examples("explore", "explore --port 3000", "explore --out public/explorer"))
    .action(async ({ port, out }: { port?: number; out?: string }) => {
      const { readSite, writeSite } = await import("./site.js");
      const site = await readSite();
      if (out !== undefined) {
        await writeSite(site, out);
        remark(`Wrote ${site.size} files to ${out}. Open index.html, or copy them to any static host.`);
      } else {
        const { serveSite } = await import("./server.js");
        print(await serveSite(site, port === undefined ? [USUAL_PORT, 0] : [port]));
        remark("Open that address in a browser on this computer. Ctrl-C stops the server.");
      }
    });
}
