/** The file does not settle something; `option` settles it, with one of `choices` if there are any. */
export class SeriesQuestion extends Error {
  constructor(
    message: string,
    readonly option: "column" | "dateOrder" | "dt",
    readonly choices: readonly string[] = [],
  ) {
    super(message);
  }
}
