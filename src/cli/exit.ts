import { messageOf } from "../pool/protocol.js";

export const EXIT_FAILURE = 1;
/** The whole output was written, but some rows are invalid or unsupported. */
export const EXIT_BAD_ROWS = 2;

/** One line, with no control character that a terminal would act on. */
export function errorLine(message: string): string {
  return `cir-timing: ${message.trim().replace(/\s*\p{Cc}[\s\p{Cc}]*/gu, " ")}\n`;
}

/** Ends the process at once. A reader that has seen enough, such as `head`, is no failure. */
export function exitWithError(error: unknown): never {
  if ((error as NodeJS.ErrnoException | undefined)?.code === "EPIPE") process.exit(0);
  // After the other exit handlers, one of which clears the progress bar.
  process.once("exit", () => process.stderr.write(errorLine(messageOf(error))));
  process.exit(EXIT_FAILURE);
}
