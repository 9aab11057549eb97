import type { Command } from "commander";

export function addCalibrationCommands(program: Command): void {
  void program;
}
