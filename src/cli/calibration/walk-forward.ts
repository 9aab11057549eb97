import { TERM_FIELDS } from "../../analysis/check.js";
import { inFileWords } from "../../files/fitted/index.js";
import { walkForward, walkForwardPair } from "../../calibration/walk-forward/index.js";
import type { WalkForward, WalkForwardOptions } from "../../calibration/walk-forward/types.js";
import { formatTime } from "../../files/series/index.js";
import { flagName, requiredParameters } from "../parameters.js";
import { printBlocks, printJson, printRemarks } from "../print.js";
import { describeWalk, remarksOnRefits } from "./describe-walk.js";
import type { WalkForwardFlags } from "./flags.js";
import { isPair, openSubject, summariseSubject, type Subject } from "./subject.js";

function walkSubject({ series, pair }: Subject, options: WalkForwardOptions): WalkForward {
  const reword = (message: string): string => inFileWords(message, series, pair?.second);
  try {
    const result = pair
      ? walkForwardPair(series.values, pair.second.values, options)
      : walkForward(series.values, options);
    for (const refit of result.refits) {
      refit.refusal &&= reword(refit.refusal);
      if (refit.fit) refit.fit.warnings = refit.fit.warnings.map(reword);
    }
    return result;
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    const message = error.message.replace(/^(window|every|side)\b|\bstop(Loss|Deviations)\b/g, flagName);
    throw new RangeError(message, { cause: error });
  }
}

export async function runWalkForward(
  file: string,
  secondFile: string | undefined,
  flags: WalkForwardFlags,
): Promise<void> {
  const { model = isPair(secondFile, flags) ? "ou" : "cir", window, every, force, stopDeviations, side } = flags;
  const terms = requiredParameters({ ...flags, model }, TERM_FIELDS);
  const subject = await openSubject(file, secondFile, flags);
  const { dt, times } = subject.series;
  const options = { ...terms, model, dt, window, every, force, stopDeviations, side };
  const result = walkSubject(subject, options);
  printRemarks("warning", remarksOnRefits(result.refits, subject, options));
  if (!flags.json) return printBlocks(...describeWalk(result, subject, options));

  const dateAt = (index: number): string | null => times && formatTime(times[index]);
  const { trades, open, refits, equity } = result;
  printJson({
    options,
    series: summariseSubject(subject),
    ...result,
    trades: trades.map((trade) => ({
      entryDate: dateAt(trade.entryIndex),
      exitDate: dateAt(trade.exitIndex),
      ...trade,
    })),
    open: open && { entryDate: dateAt(open.entryIndex), ...open },
    equity: [...equity],
    refits: refits.map((refit) => ({ date: dateAt(refit.index), ...refit })),
  });
}
