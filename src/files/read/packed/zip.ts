// Zip archives, which workbooks are too.
import { unzipSync, type UnzipFileInfo } from "fflate";
import { crc32 } from "./crc32.js";
import { inMebibytes, MAX_ZIP_BYTES } from "../limits.js";
import { holdInMemory, type Bytes } from "../streams.js";

export interface Archive {
  /** Without folders, and without what macOS adds. */
  paths: string[];
  unpack(path: string): Uint8Array;
}

const DIRECTORY_ENTRY = 0x02014b50;
const CHECKSUM_OFFSET = 16;

function unzip(packed: Uint8Array, filter: (file: UnzipFileInfo) => boolean): Record<string, Uint8Array> {
  try {
    return unzipSync(packed, { filter });
  } catch (cause) {
    throw damaged((cause as Error).message);
  }
}

export function damaged(why: string): Error {
  return new Error(`cannot read the workbook or zip archive, which may be damaged or cut short: ${why}`);
}

/** The library neither verifies checksums nor shows them, so they are looked for in the directory at the end. */
function listsChecksum(packed: Uint8Array, checksum: number): boolean {
  const view = new DataView(packed.buffer, packed.byteOffset, packed.length);
  for (let at = packed.length - CHECKSUM_OFFSET - 4; at >= 0; at--) {
    if (view.getUint32(at, true) === DIRECTORY_ENTRY && view.getInt32(at + CHECKSUM_OFFSET, true) === checksum)
      return true;
  }
  return false;
}

export async function openArchive(bytes: Bytes): Promise<Archive> {
  const refusal = `the workbook or zip archive unpacks to more than the limit of ${inMebibytes(MAX_ZIP_BYTES)}; save the table as CSV`;
  const packed = await holdInMemory(bytes, MAX_ZIP_BYTES, refusal);
  const sizes = new Map<string, number>();
  unzip(packed, ({ name, originalSize }) => !sizes.set(name, originalSize));
  let unpackedBytes = 0;
  return {
    paths: [...sizes.keys()].filter((path) => !/\/$|^__MACOSX\/|\.DS_Store$/.test(path)),
    unpack(path) {
      if (!sizes.has(path)) throw damaged(`it lacks ${path}`);
      // The library unpacks into a buffer of the size that the archive declares, and never enlarges it.
      if ((unpackedBytes += sizes.get(path)!) > MAX_ZIP_BYTES) throw new RangeError(refusal);
      const content = unzip(packed, ({ name }) => name === path)[path];
      if (!listsChecksum(packed, crc32(content))) throw damaged(`${path} fails its checksum`);
      return content;
    },
  };
}
