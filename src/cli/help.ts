import { MODEL_NAMES, MODELS } from "../core/models.js";

export const MODELS_HELP = `\nModels:\n${MODEL_NAMES.map((name) => `  ${name.padEnd(5)}${MODELS[name].process}`).join("\n")}
For xou, theta and sigma describe the logarithm; costs and levels are prices.`;

/** The end of a command's help. Each line is a command without the program's name. */
export function examples(...lines: string[]): string {
  return `\nExamples:\n${lines.map((line) => `  cir-timing ${line}`).join("\n")}`;
}
