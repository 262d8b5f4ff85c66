import type { Solution } from "../../../shared/protocol/attempt.ts";
import { ClusterError } from "../../../shared/protocol/redis/connection.ts";
import { decodeSolution, encodeCost } from "../../../shared/protocol/redis/records.ts";
import type { Store } from "../../../shared/protocol/redis/store.ts";
import type { AttemptSummary, Standing } from "../../../shared/protocol/result.ts";
import type { RaceObserver } from "../race.ts";
import { Snapshot } from "./snapshot.ts";
import { SolutionFeed } from "./solution-feed.ts";
import { watchForTrouble } from "./trouble.ts";

const POLL_MS = 250;
const LEAST_PROGRESS_GAP_MS = 150;

/** How long the result waits for the losers' last figures. The answer itself is settled by then. */
const SIGN_OFF_MS = 150;

/** Follows one race to its end. Any number may follow the same race. */
export class Watch {
  private snapshot?: Snapshot;
  private best?: Solution;
  private feed?: SolutionFeed;
  private isStale = false;
  private isClosed = false;
  private wake: () => void = () => {};
  private readonly subscriptions: (() => void)[];
  private progressDue = performance.now() + LEAST_PROGRESS_GAP_MS;

  constructor(
    private readonly store: Store,
    private readonly id: string,
    private readonly observer: RaceObserver,
  ) {
    this.subscriptions = [
      store.hints.listen(id, () => this.nudge()),
      watchForTrouble(store, (message) => observer.onNotice?.(message)),
    ];
  }

  async follow(): Promise<Standing> {
    const snapshot = await this.untilEnded().finally(() => this.close());
    const { failure } = snapshot;
    if (failure) throw failure;
    if (snapshot.ending === "time-limit" && !snapshot.wasEverClaimed)
      this.observer.onNotice?.("the time limit passed before any worker took the race");
    return snapshot.standing(this.best);
  }

  /** Stops following, and gives what has been heard, if anything, as if the race had been cancelled there. */
  abandon(): Standing | undefined {
    this.close();
    if (!this.snapshot) return undefined;
    const { failure } = this.snapshot;
    if (failure) throw failure;
    const standing = this.snapshot.standing(this.best);
    const solutionCount = this.feed?.heard ?? standing.solutionCount;
    const complete = standing.complete && solutionCount === standing.solutionCount;
    return { ...standing, solutionCount, complete, attempts: standing.attempts.map(cutShort) };
  }

  private close(): void {
    this.isClosed = true;
    this.feed?.close();
    for (const unsubscribe of this.subscriptions) unsubscribe();
  }

  private nudge(): void {
    this.isStale = true;
    this.wake();
  }

  private async untilEnded(): Promise<Snapshot> {
    for (;;) {
      this.isStale = false;
      const snapshot = await this.look();
      if (this.isClosed) return snapshot;
      const isFed = this.feedOf(snapshot)?.reaches(snapshot.solutionCount) ?? true;
      const signOffLeft = snapshot.hasHolders ? SIGN_OFF_MS - snapshot.ageMs : 0;
      if (snapshot.ending && isFed && signOffLeft <= 0) return snapshot;
      const nextEvent = snapshot.ending ? signOffLeft : snapshot.timeLeftMs;
      if (!this.isStale) await this.rest(nextEvent > 0 ? Math.min(nextEvent, POLL_MS) : POLL_MS);
    }
  }

  private async look(): Promise<Snapshot> {
    const known = this.best && encodeCost(this.best.cost);
    const reading = await this.store.run("read", { race: this.id, withBest: true, known });
    if (!reading) throw raceIsGone(this.id, this.store);
    const snapshot = (this.snapshot = new Snapshot(this.id, reading));
    if (this.isClosed) return snapshot;
    if (reading.best) {
      this.best = decodeSolution(reading.best);
      if (!snapshot.request.goal.enumeration && reading.best.cost !== known)
        this.observer.onImprovement?.(this.best, snapshot.finder, snapshot.bound);
    }
    if (!snapshot.ending && performance.now() >= this.progressDue) {
      this.progressDue = performance.now() + LEAST_PROGRESS_GAP_MS;
      this.observer.onProgress?.(snapshot.standing(this.best));
    }
    return snapshot;
  }

  private feedOf({ request }: Snapshot): SolutionFeed | undefined {
    const reader = this.observer.onEnumerated?.bind(this.observer);
    if (!reader || !request.goal.enumeration?.deliver) return undefined;
    return (this.feed ??= new SolutionFeed(this.store, this.id, reader, () => this.nudge()));
  }

  private async rest(mostMs: number): Promise<void> {
    let timer: NodeJS.Timeout | undefined;
    await new Promise<void>((resolve) => {
      this.wake = resolve;
      timer = setTimeout(resolve, mostMs);
    });
    clearTimeout(timer);
  }
}

function cutShort(attempt: AttemptSummary): AttemptSummary {
  const isLive = attempt.outcome === "waiting" || attempt.outcome === "running";
  return isLive ? { ...attempt, outcome: "cancelled" } : attempt;
}

export function raceIsGone(id: string, { address }: Store): ClusterError {
  return new ClusterError(`race ${id} is gone from ${address}: it has expired, was lost, or never existed`);
}
