import type { Command } from "commander";
import { fieldMeant } from "../core/fields.js";
import { flagName } from "./parameters.js";

/** Commander suggests flags that are spelt alike. This adds those that mean the same, as `--mu` for `--kappa`. */
export function withFlagHint(message: string, command: Command): string {
  const [complaint, name] = /^unknown option '--([^'=]+).*?'/.exec(message) ?? [];
  const field = name && fieldMeant(name);
  if (!field) return message;
  const flag = flagName(field);
  if (command.options.some(({ long }) => long === flag)) return `${complaint}; did you mean ${flag}?`;
  return `${complaint}; ${command.name()} takes no ${flag}`;
}
