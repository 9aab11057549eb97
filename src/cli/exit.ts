import { cannotWriteStdout } from "../files/write/stdout.js";
import { messageOf } from "../pool/protocol.js";
import { report } from "./print.js";

export const EXIT_FAILURE = 1;
/** The whole output was written, but some rows are invalid or unsupported. */
export const EXIT_BAD_ROWS = 2;

/** Ends the process at once. A reader that has seen enough, such as `head`, is no failure. */
export function exitWithError(error: unknown): never {
  if ((error as NodeJS.ErrnoException | undefined)?.code === "EPIPE") process.exit(0);
  // After the other exit handlers, one of which clears the progress bar.
  process.once("exit", () => report(messageOf(error)));
  process.exit(EXIT_FAILURE);
}

/** Output that is lost fails the run. Remarks that are lost do not. */
export function watchStandardStreams(): void {
  process.stdout.on("error", (error) => exitWithError(cannotWriteStdout(error)));
  process.stderr.on("error", () => {});
}
