import type { Store } from "../engine/store.ts";

const enum Patience {
  /** Each so many fruitless runs in a row, one more call is skipped between two runs. */
  RunsPerSkip = 8,
  MostSkips = 32,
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
    this.fruitlessRuns = wasFruitful
      ? 0
      : Math.min(this.fruitlessRuns + 1, Patience.RunsPerSkip * Patience.MostSkips);
    this.skipsLeft = (this.fruitlessRuns / Patience.RunsPerSkip) | 0;
  }
}
