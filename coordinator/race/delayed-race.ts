import type { RaceResult } from "../../shared/protocol/result.ts";
import { inTime, resultOfNoRace, type Clock } from "./preparation.ts";
import type { Race } from "./race.ts";

/** A race that starts once long work is done, unless a cancel or the deadline comes first. */
export class DelayedRace<Ready> implements Race {
  readonly result: Promise<RaceResult>;
  private readonly cancelled = new AbortController();
  private race?: Race;

  constructor(
    clock: Clock,
    prepare: (givenUp: AbortSignal) => Promise<Ready>,
    start: (ready: Ready) => Race,
  ) {
    const { signal } = this.cancelled;
    this.result = inTime(clock, signal, prepare).then((ready) => {
      if (ready === undefined || signal.aborted) return resultOfNoRace(clock);
      this.race = start(ready);
      return this.race.result;
    });
  }

  cancel(): void {
    this.cancelled.abort();
    this.race?.cancel();
  }
}
