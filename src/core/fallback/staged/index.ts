// Supplies whatever the kernels declined for one row. Levels and values are in units of σ²/2μ; NaN marks a failure.
import { entryFloor, entryLevel, exitLevel, layerWidth, logValueAtZero, switchingLevels } from "../levels.js";
import { Model, type Problem } from "../model.js";
import { policyValues } from "./values.js";

/** A level below this may have lost digits to underflow. */
const VANISHING_LEVEL = 1e-270;

/** Below this log V(0), an entry level is 0 in any unit. */
const NEGLIGIBLE_LOG_VALUE = -2000;

/**
 * The switching equations lose digits as (1 + a)(b − d) falls, and faster if the band is narrow as well.
 * Such bands are the kernel's; should one get here, it is refused.
 */
const WEAKEST_DRIFT = 0.015;

/** From here up, what a narrow band loses is below 1e-12 of the level. */
const ANY_BAND_LEVEL = 1e13;

export class Fallback {
  private readonly model: Model;
  private logValue = NaN;
  /** Entry levels as log(level / y_b), if they were found here. */
  private entryLog: number | undefined;
  private switchEntryLog: number | undefined;

  constructor(problem: Problem) {
    this.model = new Model(problem);
  }

  /** b* and log V(0). */
  solveExit(): { exit: number; logValueAtZero: number } {
    const exit = exitLevel(this.model);
    this.logValue = logValueAtZero(this.model, exit);
    return { exit, logValueAtZero: this.logValue };
  }

  solveEntry(exit: number): number {
    this.entryLog = this.logValue < NEGLIGIBLE_LOG_VALUE ? entryFloor(this.model) : entryLevel(this.model, exit);
    return Math.min(this.level(this.entryLog, 1), exit);
  }

  solveSwitching(entry: number, exit: number): { entry: number; exit: number } {
    const entryLog = this.entryLog ?? this.logOf(entry);
    const vanished = this.logValue < NEGLIGIBLE_LOG_VALUE;
    const levels = vanished ? { entry: entryLog, exit } : switchingLevels(this.model, entryLog, exit);
    this.switchEntryLog = Math.max(levels.entry, entryLog);
    const b = Math.max(entry, Math.min(levels.exit, exit));
    const d = Math.max(entry, Math.min(this.level(levels.entry, 1), b));
    const narrowness = Math.min(1, (b - d) / Math.min(b, layerWidth(this.model, b)));
    const sound = (1 + this.model.problem.a) * (b - d) * narrowness >= WEAKEST_DRIFT;
    return sound || vanished || b > ANY_BAND_LEVEL ? { entry: d, exit: b } : { entry: NaN, exit: NaN };
  }

  /** The values when flat and when holding. `entry` is NaN for a row that never enters. */
  values(entry: number, exit: number, repeated: boolean, spot: number): { flat: number; holding: number } {
    const entryLog = Number.isNaN(entry)
      ? null
      : ((repeated ? this.switchEntryLog : this.entryLog) ?? this.logOf(entry));
    return policyValues(this.model, entryLog, exit, repeated, spot);
  }

  /** A vanishing entry level in the caller's unit, where it may not underflow; undefined for any other level. */
  vanishingLevel(repeated: boolean, unit: number): number | undefined {
    const log = repeated ? this.switchEntryLog : this.entryLog;
    return log !== undefined && this.level(log, 1) < VANISHING_LEVEL ? this.level(log, unit) : undefined;
  }

  private level(log: number, unit: number): number {
    const half = Math.exp(log / 2);
    return log > -700 ? this.model.entryBound * Math.exp(log) * unit : this.model.entryBound * unit * half * half;
  }

  private logOf(level: number): number {
    return Math.min(0, Math.log(level / this.model.entryBound));
  }
}
