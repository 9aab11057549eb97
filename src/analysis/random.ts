import { checkNumber } from "./check.js";

/** Each rejection step accepts more than three draws in four, so this many never all fail. */
const MAX_REJECTIONS = 1000;

/** MurmurHash3's finaliser: neighbouring words give unrelated ones. */
function scramble(word: number): number {
  word = Math.imul(word ^ (word >>> 16), 0x85ebca6b);
  word = Math.imul(word ^ (word >>> 13), 0xc2b2ae35);
  return word ^ (word >>> 16);
}

/** Seeded variates, on Doty-Humphrey's small fast counting generator (sfc32). */
export class Random {
  private a: number;
  private b: number;
  private c: number;
  private counter = 1;
  private spareNormal = NaN;

  constructor(seed: number) {
    checkNumber("seed", seed, "a whole number from 0 to 2^53 - 1", (x) => Number.isSafeInteger(x) && x >= 0);
    this.a = scramble(seed | 0);
    this.b = scramble(Math.floor(seed / 2 ** 32) ^ 0x9e3779b9);
    this.c = scramble(this.a ^ this.b);
    for (let i = 0; i < 16; i++) this.word();
  }

  private word(): number {
    const word = (this.a + this.b + this.counter) | 0;
    this.counter = (this.counter + 1) | 0;
    this.a = this.b ^ (this.b >>> 9);
    this.b = (this.c + (this.c << 3)) | 0;
    this.c = (((this.c << 21) | (this.c >>> 11)) + word) | 0;
    return word;
  }

  /** 52 bits, never 0 or 1. */
  uniform(): number {
    return ((this.word() >>> 6) * 2 ** 26 + (this.word() >>> 6) + 0.5) / 2 ** 52;
  }

  /** Marsaglia's polar method, which makes two at a time. */
  normal(): number {
    const spare = this.spareNormal;
    this.spareNormal = NaN;
    if (!Number.isNaN(spare)) return spare;
    for (let tries = 0; tries < MAX_REJECTIONS; tries++) {
      const x = 2 * this.uniform() - 1;
      const y = 2 * this.uniform() - 1;
      const radiusSquared = x * x + y * y;
      if (radiusSquared >= 1) continue;
      const scale = Math.sqrt((-2 * Math.log(radiusSquared)) / radiusSquared);
      this.spareNormal = y * scale;
      return x * scale;
    }
    return NaN;
  }

  /** Marsaglia and Tsang (2000), at unit scale. */
  gamma(shape: number): number {
    if (shape < 1) return this.gamma(shape + 1) * this.uniform() ** (1 / shape);
    const d = shape - 1 / 3;
    for (let tries = 0; tries < MAX_REJECTIONS; tries++) {
      const x = this.normal();
      const t = x / (3 * Math.sqrt(d));
      if (t <= -1) continue;
      const u = this.uniform();
      // Their x²/2 + d(1 − v + log v) with v = (1 + t)³, arranged not to cancel at a huge shape.
      if (u < 1 - 0.0331 * x * x * x * x || Math.log(u) < (x * x) / 6 + d * (3 * (Math.log1p(t) - t) - t * t * t)) {
        return d * (1 + t) * (1 + t) * (1 + t);
      }
    }
    return NaN;
  }
}
