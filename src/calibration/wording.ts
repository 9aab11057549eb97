// Messages name an observation as series[630], first[630], second[630] or spread[630], and an asset as "the first
// series". src/files/fitted/words.ts turns those into dates and columns.

/** Three significant digits. */
export const short = (x: number): number => Number(x.toPrecision(3));

/** A message about a window, with its indices counted from the start of the whole series. */
export function shifted(message: string, start: number): string {
  return message.replace(/\[(\d+)\]/g, (_, index: string) => `[${start + Number(index)}]`);
}
