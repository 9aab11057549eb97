// Where the bytes go. A file takes its final name only once it is whole.
import { accessSync, constants, lstatSync, readlinkSync, realpathSync } from "node:fs";
import { renameSync, rmSync, statSync } from "node:fs";
import { open, type FileHandle } from "node:fs/promises";
import { dirname, isAbsolute, join, sep } from "node:path";
import { cannotWrite, cannotWriteStdout, writeToStdout } from "./stdout.js";

export interface Sink {
  /** Resolves when the system has taken the bytes. */
  write(bytes: Uint8Array): Promise<void>;
  finish(): Promise<void>;
}

const STOP_SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;
const SYNC_BYTES = 2 ** 23;
/** What a file system says if it has no such call. */
const CANNOT_SYNC = ["EINVAL", "ENOTSUP", "ENOSYS"];
/** Names for a descriptor that is already open. A file behind one is the caller's to keep, not ours to replace. */
export const DESCRIPTOR = /^\/(dev\/(stdout|stderr|fd\/\d+)|proc\/[^/]+\/fd\/\d+)$/;

function naming<Result>(name: string, action: () => Promise<Result>): Promise<Result> {
  return action().catch((cause) => Promise.reject(cannotWrite(name, cause)));
}

function named(name: string, sink: Sink): Sink {
  return { write: (bytes) => naming(name, () => sink.write(bytes)), finish: () => naming(name, sink.finish) };
}

export function stdoutSink(): Sink {
  return {
    write: (bytes) =>
      new Promise((resolve, reject) =>
        writeToStdout(bytes, (error) => (error ? reject(cannotWriteStdout(error)) : resolve())),
      ),
    finish: async () => {},
  };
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
    // Only now, since a signal sent to the whole process group comes twice to a restarted command.
    process.off(signal, stop);
    // Dying of the signal itself tells a shell to leave its loop too.
    process.kill(process.pid, signal);
  };
  process.once("exit", discard);
  for (const signal of STOP_SIGNALS) process.on(signal, stop);

  const handle = await open(temporary, "wx", mode);
  // The umask may have cleared some bits. A file system without permissions refuses, which does no harm.
  if (mode !== undefined) await handle.chmod(mode).catch(() => {});
  const direct = handleSink(handle);
  const sync = (): Promise<void> =>
    handle.datasync().catch((error) => (CANNOT_SYNC.includes(error.code) ? undefined : Promise.reject(error)));
  let [synced, unsynced, isSyncing] = [Promise.resolve(), 0, false];
  return {
    async write(bytes) {
      await direct.write(bytes);
      if ((unsynced += bytes.length) < SYNC_BYTES || isSyncing) return;
      // The disk works while we do, so that little is left to wait for at the end. A failure keeps until then.
      [unsynced, isSyncing] = [0, true];
      synced = synced.then(sync);
      synced.then(
        () => (isSyncing = false),
        () => {},
      );
    },
    async finish() {
      // Otherwise a crash could leave the new name on a file whose bytes never reached the disk.
      await synced.then(sync);
      await handle.close();
      renameSync(temporary, path);
      process.off("exit", discard);
      for (const signal of STOP_SIGNALS) process.off(signal, stop);
    },
  };
}
