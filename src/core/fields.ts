import type { LevelField, Parameters, ValueField } from "./types.js";

export type InputField = keyof Parameters;

/** In grid order: the last varies fastest. */
export const INPUT_FIELDS: readonly InputField[] = ["mu", "theta", "sigma", "rate", "entryCost", "exitCost", "spot"];
export const REQUIRED_FIELDS: readonly InputField[] = ["mu", "theta", "sigma", "rate", "entryCost", "exitCost"];
export const LEVEL_FIELDS: readonly LevelField[] = ["entry", "exit", "switchEntry", "switchExit"];
export const VALUE_FIELDS: readonly ValueField[] = ["entryValue", "exitValue", "switchEntryValue", "switchExitValue"];

export function resultFields(withValues: boolean): readonly (LevelField | ValueField)[] {
  return withValues ? [...LEVEL_FIELDS, ...VALUE_FIELDS] : LEVEL_FIELDS;
}
