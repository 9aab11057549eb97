#!/usr/bin/env node
import { Command, CommanderError } from "commander";
import { description, version } from "../../package.json";
import { addAnalysisCommands } from "./analysis/index.js";
import { addBatchCommand } from "./batch/index.js";
import { addBenchCommand } from "./bench/index.js";
import { addCalibrationCommands } from "./calibration/index.js";
import { exitWithError, watchStandardStreams } from "./exit.js";
import { addExploreCommand } from "./explore/index.js";
import { addGridCommand } from "./grid/index.js";
import { examples } from "./help.js";
import { withFlagHint } from "./hints.js";
import { print, report } from "./print.js";
import { runWithinLimit } from "./restart.js";
import { addLongRunCommand, addSolveCommand } from "./solve.js";

const program: Command = new Command("cir-timing")
  .description(description)
  .version(version)
  // With their arguments, the names leave too little room to wrap the descriptions.
  .configureHelp({ subcommandTerm: (command) => command.name() })
  .configureOutput({
    writeOut: (text) => print(text.replace(/\n$/, "")),
    outputError: (message) => report(withFlagHint(message.replace(/^error: /, ""), running)),
  })
  // In place of commander's process.exit, which would come before a failed write is known.
  .exitOverride()
  .addHelpText(
    "after",
    examples(
      "solve --mu 0.2 --theta 0.2 --sigma 0.3 --rate 0.05 --cost 0.001 --spot 0.15",
      "grid --mu 0.1:2:100 --theta 0.2 --sigma 0.05:0.5:100 --rate 0.05 --cost 0.001 --out grid.parquet",
      "help grid",
    ),
  );

let running = program;
program.hook("preSubcommand", (_, command) => void (running = command));

// Each command imports what is heavy inside its action, so that the others start fast.
addSolveCommand(program);
addGridCommand(program);
addBatchCommand(program);
addLongRunCommand(program);
addCalibrationCommands(program);
addAnalysisCommands(program);
addExploreCommand(program);
addBenchCommand(program);

watchStandardStreams();
runWithinLimit(() => program.parseAsync()).catch((error) => {
  if (!(error instanceof CommanderError)) exitWithError(error);
  process.exitCode = error.exitCode;
});
