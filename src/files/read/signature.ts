// What the first bytes of a file say about it.

const SIGNATURES = {
  /** "PAR1" and then a Thrift field header, which a column called PAR1 does not have. */
  parquet: /^504152311/,
  gzip: /^1f8b/,
  zip: /^504b(0304|0506)/,
};

const NOT_TEXT: [signature: RegExp, description: string][] = [
  [SIGNATURES.parquet, "Parquet, which only the command line reads, and not from a zip archive; save it as CSV"],
  [/^d0cf11e0/, "an Excel workbook in the old format, or with a password; save it as .xlsx or CSV, without one"],
  [/^(1f8b|504b0304)/, "an archive inside an archive; unpack it first"],
  [/^(28b52ffd|fd377a58|425a683.3141|377abcaf|52617221)/, "compressed, but not with gzip or zip; unpack it first"],
  [/^4152524f5731/, "an Arrow or Feather file; save it as Parquet"],
  [/^(fffe0000|0000feff)/, "UTF-32 text; save it as UTF-8"],
];

function leadingHex(head: Uint8Array): string {
  return Array.from(head.subarray(0, 8), (byte) => byte.toString(16).padStart(2, "0")).join("");
}

export function startsAs(kind: keyof typeof SIGNATURES, head: Uint8Array): boolean {
  return SIGNATURES[kind].test(leadingHex(head));
}

/** Throws for a kind of file that is mistaken for CSV. */
export function checkIsText(head: Uint8Array): void {
  const hex = leadingHex(head);
  const match = NOT_TEXT.find(([signature]) => signature.test(hex));
  if (match) throw new Error(`the file is ${match[1]}`);
}

/** The encoding that a byte-order mark declares, or that the zero bytes of ASCII in UTF-16 give away. */
export function markedEncoding(head: Uint8Array): "utf-8" | "utf-16le" | "utf-16be" | undefined {
  const hex = leadingHex(head);
  if (hex.startsWith("efbbbf")) return "utf-8";
  if (hex.startsWith("fffe")) return "utf-16le";
  if (hex.startsWith("feff")) return "utf-16be";
  const start = head.subarray(0, 256);
  const zeros = [0, 0];
  start.forEach((byte, index) => (zeros[index % 2] += Number(byte === 0)));
  if (zeros[1] > start.length / 4 && zeros[0] < start.length / 16) return "utf-16le";
  if (zeros[0] > start.length / 4 && zeros[1] < start.length / 16) return "utf-16be";
  return undefined;
}
