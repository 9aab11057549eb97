import { fstatSync } from "node:fs";
import { outputFile, type OutputOptions } from "./options.js";

export interface Progress {
  /** Whether someone is watching. */
  visible: boolean;
  /** `fraction` runs from 0 to 1; leave it out when the size of the work is unknown. */
  update(rows: number, fraction?: number): void;
  stop(): void;
}

export function withCommas(count: number): string {
  return String(Math.round(count)).replace(/\B(?=(\d{3})+$)/g, ",");
}

function duration(seconds: number): string {
  if (seconds < 100) return `${Math.ceil(seconds)} s`;
  return seconds < 6000 ? `${Math.round(seconds / 60)} min` : `${withCommas(seconds / 3600)} h`;
}

/** A bar on stderr, when that is a terminal and the results go to a file. It would garble a pager or the results. */
export async function startProgress(options: OutputOptions): Promise<Progress> {
  const toFile = outputFile(options) !== undefined || fstatSync(process.stdout.fd).isFile();
  if (!process.stderr.isTTY || !toFile || process.env.TERM === "dumb")
    return { visible: false, update() {}, stop() {} };

  const { SingleBar, Format } = (await import("cli-progress")).default;
  const bar = new SingleBar({
    barsize: 16,
    clearOnComplete: true,
    // The default turns the terminal's wrapping off, and Ctrl-C would leave it so.
    linewrap: true,
    format(style, { progress, startTime }, { rows }: { rows: number }) {
      const seconds = Math.max(Date.now() - startTime, 1) / 1000;
      const count = `${withCommas(rows)} rows, ${withCommas(rows / seconds)} rows/s`;
      if (progress === 0) return count;
      const left = duration((seconds * (1 - progress)) / progress);
      return `[${Format.BarFormat(progress, style)}] ${Math.floor(100 * progress)}%  ${count}, ${left} left`;
    },
  });
  const stop = (): void => bar.stop();
  bar.start(1, 0, { rows: 0 });
  process.once("exit", stop);
  return { visible: true, update: (rows, fraction = 0) => bar.update(fraction, { rows }), stop };
}
