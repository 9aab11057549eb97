// Whether a random walk would show as much reversion. The Dickey–Fuller test assumes steps of one size, and prices
// move in proportion to their level, so the evidence must hold on each scale on which the series might be a walk.
import { pullError, regress, type Regression } from "../estimate/regression.js";
import type { Sample } from "../sample.js";

/** Mu in standard errors, when the steps are taken to be of one size. */
const plainStrength = (line: Regression): number => line.pull / pullError(line);

/** The same with White's standard error, which lets every step have its own size. */
function robustStrength({ levels: values, line }: Sample): number {
  const { pull, meanLevel, meanStep, scatter } = line;
  let sum = 0;
  for (let i = 0; i + 1 < values.length; i++) {
    const x = values[i] - meanLevel;
    sum += (x * (values[i + 1] - values[i] - meanStep + pull * x)) ** 2;
  }
  return (pull * scatter) / Math.sqrt(sum);
}

export interface Evidence {
  /** Mu in standard errors, on the scale where it is least. */
  strength: number;
  /** What one random walk in twenty reaches. */
  bound: number;
}

/** `strength` is the fit's own. A spread is no price, so its logs are no guide, and its hedge was chosen to flatter it. */
export function evidenceOfReversion(sample: Sample, strength: number, isSpread: boolean): Evidence {
  const { steps } = sample.line;
  const others = [plainStrength(sample.line)];
  if (isSpread) others.push(robustStrength(sample));
  else if (sample.positive) others.push(plainStrength(regress(sample.logs)));
  return {
    // A straight line gives 0/0.
    strength: Math.min(strength, ...others) || 0,
    // The Dickey–Fuller 5% point with a constant. A short series needs more, by about this much in simulation.
    bound: 2.86 + (isSpread ? 15 : 3) / steps,
  };
}
