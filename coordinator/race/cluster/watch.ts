import type { Solution } from "../../../shared/protocol/attempt.ts";
import { ClusterError } from "../../../shared/protocol/redis/connection.ts";
import { decodeSolution, decodeValues, encodeCost } from "../../../shared/protocol/redis/records.ts";
import type { Store } from "../../../shared/protocol/redis/store.ts";
import type { Standing } from "../../../shared/protocol/result.ts";
import type { RaceObserver } from "../race.ts";
import { Snapshot } from "./snapshot.ts";
import { liveWorkers } from "./status.ts";

const POLL_MS = 250;
const PATIENCE_MS = 3000;
const SOLUTIONS_A_READ = 1000;

/** How long the result waits for the losers' last figures. The answer itself is settled by then. */
const SIGN_OFF_MS = 150;

/** Follows one race to its end. It changes nothing, so any number may follow the same race. */
export class Watch {
  private snapshot?: Snapshot;
  private best?: Solution;
  private heard = 0;
  private isStale = false;
  private isAbandoned = false;
  private wake: () => void = () => {};
  private progressDue = performance.now() + POLL_MS;

  constructor(
    private readonly store: Store,
    private readonly id: string,
    private readonly observer: RaceObserver,
  ) {}

  async follow(): Promise<Standing> {
    const stopListening = this.store.hints.listen(this.id, () => {
      this.isStale = true;
      this.wake();
    });
    const checkUp = setInterval(this.troubleReporter(), PATIENCE_MS).unref();
    try {
      const snapshot = await this.untilEnded();
      const { failure } = snapshot;
      if (failure) throw failure;
      return snapshot.standing(this.best);
    } finally {
      stopListening();
      clearInterval(checkUp);
    }
  }

  /** Stops following, and gives what has been heard so far, as if the race had been cancelled there. */
  abandon(): Standing | undefined {
    this.isAbandoned = true;
    const standing = this.snapshot?.standing(this.best);
    if (!standing) return undefined;
    const solutionCount = this.snapshot?.request.goal.enumeration?.deliver
      ? this.heard
      : standing.solutionCount;
    const attempts = standing.attempts.map((attempt) =>
      ["waiting", "running"].includes(attempt.outcome)
        ? { ...attempt, outcome: "cancelled" as const }
        : attempt,
    );
    const complete = standing.complete && solutionCount === standing.solutionCount;
    return { ...standing, solutionCount, complete, attempts };
  }

  private async untilEnded(): Promise<Snapshot> {
    for (;;) {
      this.isStale = false;
      const snapshot = await this.look();
      const signOffLeft = snapshot.hasHolders ? SIGN_OFF_MS - snapshot.ageMs : 0;
      if (this.isAbandoned || (snapshot.ending && signOffLeft <= 0)) return snapshot;
      if (!this.isStale) await this.rest(snapshot.ending ? signOffLeft : snapshot.timeLeftMs);
    }
  }

  private async look(): Promise<Snapshot> {
    const known = this.best && encodeCost(this.best.cost);
    const reading = await this.store.run("read", { race: this.id, withBest: true, known });
    if (!reading) throw raceIsGone(this.id, this.store);
    const snapshot = (this.snapshot = new Snapshot(this.id, reading));
    if (this.isAbandoned) return snapshot;
    const { enumeration } = snapshot.request.goal;
    if (reading.best) {
      this.best = decodeSolution(reading.best);
      if (!enumeration) this.observer.onImprovement?.(this.best, snapshot.finder);
    }
    if (enumeration?.deliver) await this.hearSolutions(snapshot.solutionCount);
    if (!snapshot.ending && !this.isAbandoned && performance.now() >= this.progressDue) {
      this.progressDue = performance.now() + POLL_MS / 2;
      this.observer.onProgress?.(snapshot.standing(this.best));
    }
    return snapshot;
  }

  private async hearSolutions(count: number): Promise<void> {
    const { redis, keys } = this.store;
    if (!this.observer.onEnumerated) this.heard = count;
    while (this.heard < count) {
      const last = Math.min(count, this.heard + SOLUTIONS_A_READ) - 1;
      const batch = await redis.lrange(keys.solutions(this.id), this.heard, last);
      if (this.isAbandoned) return;
      // Redis has lost writes. Whether the owner delivers them again or the race is gone, the next look shows.
      if (batch.length === 0) return this.distrustSnapshot();
      this.heard += batch.length;
      await this.observer.onEnumerated?.(batch.map(decodeValues));
    }
  }

  private distrustSnapshot(): void {
    if (this.snapshot?.ending) throw raceIsGone(this.id, this.store);
  }

  private async rest(mostMs: number): Promise<void> {
    let timer: NodeJS.Timeout | undefined;
    await new Promise<void>((resolve) => {
      this.wake = resolve;
      timer = setTimeout(resolve, Math.min(mostMs, POLL_MS));
    });
    clearTimeout(timer);
  }

  /** Says why nothing is happening, once each time that it starts. */
  private troubleReporter(): () => void {
    let told: string | undefined;
    const tell = (trouble: string | undefined): void => {
      if (trouble && trouble !== told && !this.isAbandoned && !this.snapshot?.ending)
        this.observer.onNotice?.(trouble);
      told = trouble;
    };
    return () => void this.findTrouble().then(tell, () => {});
  }

  private async findTrouble(): Promise<string | undefined> {
    const { redis, address } = this.store;
    if (redis.status !== "ready") return `the connection to Redis at ${address} is lost; retrying`;
    if ((await liveWorkers(this.store)).length > 0) return undefined;
    return `no worker is connected to ${address}; start one with "mistral worker"`;
  }
}

export function raceIsGone(id: string, { address }: Store): ClusterError {
  return new ClusterError(`race ${id} is gone from ${address}: it has expired, was lost, or never existed`);
}
