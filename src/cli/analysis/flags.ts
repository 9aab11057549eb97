import { InvalidArgumentError } from "commander";
import type { Side } from "../../analysis/trader.js";
import type { Policy } from "../../analysis/types.js";
import { parseNumber } from "../arguments.js";
import type { FitFlags } from "../calibration/flags.js";
import type { OutputOptions } from "../options.js";
import type { ParameterOptions } from "../parameters.js";

export interface AnalysisFlags extends ParameterOptions {
  json?: boolean;
}

export interface BacktestFlags extends FitFlags {
  fitFrom?: string;
  fitTo?: string;
  force?: boolean;
  policy?: Policy;
  side?: Side;
}

export interface SimulateFlags extends ParameterOptions, OutputOptions {
  dt: number;
  steps: number;
  seed: number;
  paths: number;
}

export function parseSeed(text: string): number {
  const seed = parseNumber(text);
  if (!Number.isSafeInteger(seed) || seed < 0) throw new InvalidArgumentError("Expected a whole number >= 0.");
  return seed;
}
