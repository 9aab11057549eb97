// Solves one grid at a time in workers. A newer request cancels the older.
import { createPool, type Pool } from "../../browser.js";
import { solveSurface, type Grid, type Request } from "./surface.js";

/** A slider sends a request each frame, so one must stand this long before work starts. */
const SETTLE_MS = 120;

export type Outcome = { grid: Grid; seconds: number } | { error: unknown };

export class GridJob {
  private pool?: Pool;
  private request = "";
  private controller = new AbortController();
  private outcome?: Outcome;

  constructor(
    private readonly onProgress: (share: number) => void,
    private readonly onOutcome: () => void,
  ) {}

  /** The outcome for `wanted`, or undefined while it is being worked out. */
  outcomeFor(wanted: Request): Outcome | undefined {
    const request = JSON.stringify(wanted);
    if (request !== this.request) {
      this.cancel();
      this.request = request;
      void this.run(wanted, this.controller.signal);
    }
    return this.outcome;
  }

  cancel(): void {
    this.controller.abort();
    this.controller = new AbortController();
    this.request = "";
    this.outcome = undefined;
    this.onProgress(0);
  }

  private async run(wanted: Request, signal: AbortSignal): Promise<void> {
    await new Promise((resume) => setTimeout(resume, SETTLE_MS));
    if (signal.aborted) return;
    let outcome: Outcome;
    try {
      const start = performance.now();
      const grid = await solveSurface((this.pool ??= createPool()), wanted, {
        signal,
        onProgress: (done, total) => this.onProgress(done / total),
      });
      outcome = { grid, seconds: (performance.now() - start) / 1000 };
    } catch (error) {
      outcome = { error };
    }
    if (signal.aborted) return;
    this.outcome = outcome;
    this.onOutcome();
  }
}
