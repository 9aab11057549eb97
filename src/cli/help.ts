/** The end of a command's help. Each line is a command without the program's name. */
export function examples(...lines: string[]): string {
  return `\nExamples:\n${lines.map((line) => `  cir-timing ${line}`).join("\n")}`;
}
