import type { Command } from "commander";

export function addExploreCommand(program: Command): void {
  program.command("explore").description("serve the explorer page on this computer");
}
