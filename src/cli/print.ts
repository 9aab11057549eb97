// What commands print alike.

/** JSON has no infinity, and null would read as "none". Parsers of doubles take 1e999 for it. */
export function printJson(result: object): void {
  const marked = JSON.stringify(
    result,
    (_, value) => (value === Infinity || value === -Infinity ? { infinite: Math.sign(value) } : value),
    2,
  );
  console.log(marked.replace(/\{\s*"infinite": (-?1)\s*\}/g, "$1e999"));
}

/** Blocks of lines, with a blank line between. */
export function printBlocks(...blocks: string[][]): void {
  console.log(blocks.map((lines) => lines.join("\n")).join("\n\n"));
}

export function printRemarks(kind: "note" | "warning", remarks: string[]): void {
  for (const remark of new Set(remarks)) console.error(`${kind}: ${remark}`);
}
