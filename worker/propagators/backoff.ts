import type { Store } from "../engine/store.ts";

const enum Patience {
  /** For each so many fruitless runs, one more call is skipped between two runs. */
  RunsPerSkip = 16,
  MostSkips = 48,
}

/**
 * Rations a dear propagator that the constraint's correctness does not rest on: the longer it has found
 * nothing, the more of its calls are skipped. It counts calls and not time, so a search still replays.
 */
export class Backoff {
  private fruitlessRuns = 0;
  private skipsLeft = 0;

  /** Never at the root, where whatever is found lasts. */
  skips(store: Store): boolean {
    return store.depth > 0 && this.skipsLeft-- > 0;
  }

  record(wasFruitful: boolean): void {
    const limit = Patience.RunsPerSkip * Patience.MostSkips;
    this.fruitlessRuns = wasFruitful ? this.fruitlessRuns >> 2 : Math.min(this.fruitlessRuns + 1, limit);
    this.skipsLeft = wasFruitful ? 0 : (this.fruitlessRuns / Patience.RunsPerSkip) | 0;
  }
}
