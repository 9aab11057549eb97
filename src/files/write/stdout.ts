// Standard output, checked.
import { fstatSync, writeFileSync } from "node:fs";
import { getSystemErrorMap } from "node:util";

/** Gives a failure the user's name for the destination, in place of a system call and a temporary name. */
export function cannotWrite(name: string, cause: unknown): Error {
  const { code, errno = 0, message } = cause as NodeJS.ErrnoException;
  const reason = code === "ENOENT" ? "no such directory" : (getSystemErrorMap().get(errno)?.[1] ?? message);
  return Object.assign(new Error(`cannot write ${name}: ${reason}`, { cause }), { code });
}

export function cannotWriteStdout(cause: unknown): Error {
  return cannotWrite("to standard output", cause);
}

/** A file's failure is thrown. That of a pipe or a device goes to `done`, and is the stream's "error" event too. */
export function writeToStdout(bytes: Uint8Array, done?: (error?: Error | null) => void): void {
  if (!fstatSync(process.stdout.fd).isFile()) return void process.stdout.write(bytes, done);
  try {
    // Node's stream for a file overlooks a short write, which is how a full disk first shows.
    writeFileSync(process.stdout.fd, bytes);
  } catch (cause) {
    throw cannotWriteStdout(cause);
  }
  done?.();
}
