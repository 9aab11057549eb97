// The flags of `batch`.
import { InvalidArgumentError, Option, type Command } from "commander";
import type { InputField } from "../../core/fields.js";
import { MODEL_NAMES, type ModelName } from "../../core/models.js";
import type { ReadOptions } from "../../files/read/table.js";
import type { OutputOptions } from "../options.js";
import {
  addParameterOptions,
  ALL_PARAMETERS,
  flagName,
  givenParameters,
  type ParameterOptions,
} from "../parameters.js";
import { isOnRequest } from "./headings.js";

/** A flag that is given without a value is `true`, and asks for the table's column. */
export type BatchParameters = Partial<Record<InputField | "cost", number | true>> & { model?: ModelName | true };

export interface BatchOptions extends BatchParameters, OutputOptions, ReadOptions {
  threads?: number;
}

/** The flags that have a value. */
export function flagValues(flags: BatchParameters): ParameterOptions {
  return Object.fromEntries(Object.entries(flags).filter(([, value]) => value !== true));
}

/** Throws if the flags suit no model that the table could turn out to name. */
export function checkFlags(flags: BatchParameters): void {
  const values = flagValues(flags);
  const errors = (values.model ? [values.model] : MODEL_NAMES).map((model) => {
    try {
      return void givenParameters({ ...values, model });
    } catch (error) {
      return error;
    }
  });
  if (errors.every(Boolean)) throw errors[0];
}

/** The flags of `solve`, except that those of columns that otherwise pass through may stand alone. */
export function addBatchParameters(command: Command): Command {
  for (const option of addParameterOptions(command.createCommand(), "number", ALL_PARAMETERS).options) {
    const name = ALL_PARAMETERS.find((parameter) => flagName(parameter) === option.long);
    if (!name || !isOnRequest(name)) {
      command.addOption(option);
      continue;
    }
    const choices = option.argChoices ? ` (${option.argChoices.join(", ")})` : "";
    const alone = new Option(
      option.flags.replace(/<(.*)>/, "[$1]"),
      `${option.description}${choices}; alone, reads the column`,
    );
    alone.argParser((text) => {
      try {
        return option.parseArg!(text, undefined);
      } catch (error) {
        throw new InvalidArgumentError(`${(error as Error).message} To read the column, put the file before the flag.`);
      }
    });
    command.addOption(alone);
  }
  return command;
}
