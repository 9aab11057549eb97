// Where the bytes go. A file takes its final name only once it is whole.
import { accessSync, constants, fstatSync, lstatSync, readlinkSync, realpathSync } from "node:fs";
import { renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import { open, type FileHandle } from "node:fs/promises";
import { dirname, isAbsolute, join, sep } from "node:path";
import { getSystemErrorMap } from "node:util";

export interface Sink {
  /** Resolves when the system has taken the bytes. */
  write(bytes: Uint8Array): Promise<void>;
  finish(): Promise<void>;
}

const STOP_SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;
/** Names for a descriptor that is already open. A file behind one is the caller's to keep, not ours to replace. */
const DESCRIPTOR = /^\/(dev\/(stdout|stderr|fd\/\d+)|proc\/[^/]+\/fd\/\d+)$/;

/** Gives a failure the user's name for the destination, in place of a system call and a temporary name. */
async function naming<Result>(name: string, action: () => Promise<Result>): Promise<Result> {
  try {
    return await action();
  } catch (cause) {
    const { code, errno = 0, message } = cause as NodeJS.ErrnoException;
    const reason = code === "ENOENT" ? "no such directory" : (getSystemErrorMap().get(errno)?.[1] ?? message);
    throw Object.assign(new Error(`cannot write ${name}: ${reason}`, { cause }), { code });
  }
}

function named(name: string, sink: Sink): Sink {
  return { write: (bytes) => naming(name, () => sink.write(bytes)), finish: () => naming(name, sink.finish) };
}

export function stdoutSink(): Sink {
  // Node's stream for a file overlooks a short write, which is how a full disk first shows.
  const isFile = fstatSync(process.stdout.fd).isFile();
  return named("to standard output", {
    write: (bytes) =>
      new Promise((resolve, reject) => {
        if (isFile) resolve(writeFileSync(process.stdout.fd, bytes));
        else process.stdout.write(bytes, (error) => (error ? reject(error) : resolve()));
      }),
    finish: async () => {},
  });
}

/** Fails at once if the path cannot be written. Until `finish`, the end of the process leaves the path as it was. */
export function fileSink(path: string): Promise<Sink> {
  return naming(path, async () => {
    const existing = statSync(path, { throwIfNoEntry: false });
    if (existing?.isDirectory() || path.endsWith("/") || path.endsWith(sep)) throw new Error("it names a directory");
    if (existing && (!existing.isFile() || DESCRIPTOR.test(path)))
      return named(path, handleSink(await open(path, "a")));
    if (existing) accessSync(path, constants.W_OK);
    return named(path, await replacingSink(followLinks(path), existing?.mode));
  });
}

/** The file behind any symbolic links, though it may not exist yet. `statSync` has already refused a cycle. */
function followLinks(path: string): string {
  if (!lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink()) return path;
  const target = readlinkSync(path);
  return followLinks(isAbsolute(target) ? target : `${dirname(path)}${sep}${target}`);
}

function handleSink(handle: FileHandle): Sink {
  return {
    async write(bytes) {
      for (let done = 0; done < bytes.length;) done += (await handle.write(bytes, done)).bytesWritten;
    },
    finish: () => handle.close(),
  };
}

async function replacingSink(path: string, mode: number | undefined): Promise<Sink> {
  // In the same directory, since a rename cannot cross file systems; hidden, so that no glob of results finds it.
  const name = `.cir-timing-${process.pid}-${Math.random().toString(36).slice(2)}.tmp`;
  const temporary = join(realpathSync.native(dirname(path)), name);
  const discard = (): void => rmSync(temporary, { force: true });
  const stop = (signal: NodeJS.Signals): void => {
    discard();
    // Dying of the signal itself tells a shell to leave its loop too.
    process.kill(process.pid, signal);
  };
  process.once("exit", discard);
  for (const signal of STOP_SIGNALS) process.once(signal, stop);

  const handle = await open(temporary, "wx", mode);
  // The umask may have cleared some bits. A file system without permissions refuses, which does no harm.
  if (mode !== undefined) await handle.chmod(mode).catch(() => {});
  return {
    write: handleSink(handle).write,
    async finish() {
      await handle.close();
      renameSync(temporary, path);
      process.off("exit", discard);
      for (const signal of STOP_SIGNALS) process.off(signal, stop);
    },
  };
}
