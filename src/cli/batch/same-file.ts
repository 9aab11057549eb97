// Whether the output goes to the file that is being read.
import { fstatSync, statSync, type BigIntStats } from "node:fs";
import { DESCRIPTOR } from "../../files/write/sink.js";
import { outputFile, type OutputOptions } from "../options.js";

const [STDIN, STDOUT] = [0, 1];

function identity(file: string | number): string | undefined {
  let status: BigIntStats;
  try {
    status = typeof file === "number" ? fstatSync(file, { bigint: true }) : statSync(file, { bigint: true });
  } catch {
    // Opening it will say why.
    return undefined;
  }
  return status.isFile() && status.ino !== 0n ? `${status.dev}:${status.ino}` : undefined;
}

/** True if the finished output will replace the input. Throws if it would be written into it, and read again. */
export function replacesInput(input: string, options: OutputOptions): boolean {
  const output = outputFile(options);
  const source = identity(input === "-" ? STDIN : input);
  if (source === undefined || source !== identity(output ?? STDOUT)) return false;
  if (output !== undefined && !DESCRIPTOR.test(output)) return true;
  throw new Error(
    "the output is redirected into the file that is being read; to replace that file, name it with --out",
  );
}
