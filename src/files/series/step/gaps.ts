const MOST_SORTED = 2 ** 16;
/** Its multiples spread evenly, and fall in with no period of the rows. */
const GOLDEN = (Math.sqrt(5) - 1) / 2;

/** The gaps between rising times. They are worked out when asked for, so that a long series is not held twice. */
export class Gaps {
  readonly length: number;
  /** Of a long series, that of a sample. */
  readonly median: number;
  readonly mean: number;
  /** Where the first of the longest is. */
  readonly widest: number = 0;

  constructor(private readonly times: Float64Array) {
    const length = (this.length = times.length - 1);
    const sample = new Float64Array(Math.min(length, MOST_SORTED)).map((_, at) =>
      this.at(length > MOST_SORTED ? Math.floor(((at * GOLDEN) % 1) * length) : at),
    );
    this.median = sample.sort()[(sample.length - 1) >> 1];
    this.mean = (times[length] - times[0]) / length;
    for (let at = 1; at < length; at++) if (this.at(at) > this.at(this.widest)) this.widest = at;
  }

  at(index: number): number {
    return this.times[index + 1] - this.times[index];
  }

  count(test: (gap: number) => boolean): number {
    let count = 0;
    for (let at = 0; at < this.length; at++) if (test(this.at(at))) count++;
    return count;
  }

  findIndex(test: (gap: number) => boolean): number {
    return this.times.findIndex((_, at) => at < this.length && test(this.at(at)));
  }
}
