import type { Command } from "commander";
import { fieldMeant } from "../core/fields.js";
import { flagName } from "./parameters.js";

/** Commander suggests flags that are spelt alike. This adds `--mu` for `--kappa`, and the commands that have a flag. */
export function withFlagHint(message: string, command: Command): string {
  const [complaint, name] = /^unknown option '--([^'=]+).*?'/.exec(message) ?? [];
  if (!name) return message;
  const field = fieldMeant(name);
  const flag = field ? flagName(field) : `--${name}`;
  const takesIt = ({ options }: Command): boolean => options.some(({ long }) => long === flag);
  if (takesIt(command)) return `${complaint}; did you mean ${flag}?`;
  const refusal = `${complaint}; ${command.name()} takes no ${flag}`;
  if (field) return refusal;
  const others = command.parent?.commands.filter(takesIt).map((other) => other.name()) ?? [];
  return others.length > 0 ? `${refusal}, which is for ${others.join(", ")}` : message;
}
