import { InvalidArgumentError, Option, type Command } from "commander";
import type { WalkForwardOptions } from "../../calibration/walk-forward/types.js";
import type { ReadOptions } from "../../files/read/table.js";
import { DATE_ORDERS, ROW_ORDERS } from "../../files/series/date.js";
import type { PriceOptions } from "../../files/series/prices.js";
import { parseNumber } from "../arguments.js";
import { addReadOptions } from "../batch/read-options.js";
import type { ParameterOptions } from "../parameters.js";

export interface FitFlags extends ParameterOptions, PriceOptions, ReadOptions {
  json?: boolean;
  from?: string;
  to?: string;
  dt?: number;
}

export interface SubjectFlags extends FitFlags {
  against?: string;
  force?: boolean;
}

export interface FitCommandFlags extends SubjectFlags {
  compare?: boolean;
}

export type WalkForwardFlags = SubjectFlags & Pick<WalkForwardOptions, "window" | "every" | "stopDeviations" | "side">;

/** A number or a fraction. */
export function parseDt(text: string): number {
  const parts = text.split("/").map(parseNumber);
  const dt = parts[0] / (parts[1] ?? 1);
  if (parts.length > 2 || !(dt > 0 && dt < Infinity))
    throw new InvalidArgumentError("Expected a time > 0, such as 1/252.");
  return dt;
}

/** The price file, and how to read it. `verb` is what the command does with the period. */
export function addSeriesOptions(command: Command, verb: string): void {
  command
    .argument("<file>", "prices in CSV, JSON, Parquet or .xlsx, plain or in gzip; - reads standard input")
    .option("--column <name>", "the column of prices, or a ticker (default: the only numeric one, or the close)")
    .option("--from <date>", `the first day, month or year to ${verb}`)
    .option("--to <date>", `the last day, month or year to ${verb}`)
    .option("--dt <years>", "the time between observations, such as 1/252 (default: from the dates)", parseDt);
  const common = command.options.length;
  command
    .option("--date-column <name>", "the column of dates (default: found by name or content)")
    .addOption(new Option("--date-order <order>", "how to read a date such as 01/02/2024").choices(DATE_ORDERS))
    .addOption(
      new Option("--row-order <order>", "ignore any dates, and take the rows as they stand").choices(ROW_ORDERS),
    );
  addReadOptions(command);
  for (const option of command.options.slice(common)) option.helpGroup("Reading the file:");
}
