import { setTimeout as sleep } from "node:timers/promises";
import { reasonOf } from "../../../shared/protocol/redis/connection.ts";
import type { Slot } from "../slot.ts";
import { HeldAttempt, type WorkerContext } from "./held-attempt.ts";

const SLICE_MS = 400;
const RETRY_MS = 1000;

/** Each suspended attempt keeps its memory. Past this many, the one that has least to lose is handed back. */
const MOST_HELD = 32;

/** Decides what one slot runs. Slices go in turn to jobs from the queue and to the attempts that it holds. */
export class Lane {
  /** Whichever has waited longest for a turn comes first. */
  private readonly held = new Set<HeldAttempt>();
  private current?: HeldAttempt;
  private isClosing = false;
  private admission?: Promise<unknown>;

  constructor(
    private readonly context: WorkerContext,
    private readonly slot: Slot,
  ) {}

  get attempts(): HeldAttempt[] {
    return [...this.held].filter((attempt) => !attempt.hasEnded);
  }

  async serve(): Promise<void> {
    while (!this.isClosing) {
      try {
        await this.greetNewcomers();
        const next = this.foremost().at(0);
        if (next) await this.giveSlice(next);
      } catch (error) {
        if (this.isClosing) return;
        this.context.log.warn({ reason: reasonOf(error) }, "cannot take a job");
        await sleep(RETRY_MS);
      }
    }
  }

  reportRunning(): void {
    this.current?.report();
  }

  /** Hands back the suspended attempt that has done least, from the race that has most here. */
  shed(): void {
    const { attempts } = this;
    const crowd = ({ hold }: HeldAttempt): number =>
      attempts.filter((other) => other.hold.race === hold.race).length;
    const suspended = attempts.filter((attempt) => attempt !== this.current);
    suspended.sort((first, second) => crowd(second) - crowd(first) || first.workedMs - second.workedMs);
    suspended[0]?.stop();
  }

  /** Hands every attempt back. */
  async close(): Promise<void> {
    this.isClosing = true;
    await this.admission?.catch(() => {});
    for (const attempt of this.held) attempt.stop();
    await Promise.all([...this.held].map((attempt) => attempt.released));
  }

  /** Newcomers share one slice, so that a stream of small races is quick and yet starves nobody. */
  private async greetNewcomers(): Promise<void> {
    const { intake } = this.context;
    const end = performance.now() + SLICE_MS;
    while (!this.isClosing && performance.now() < end) {
      const hold = await (this.attempts.length === 0 ? intake.wait() : intake.poll());
      if (!hold) return;
      // A patrol gives the attempt another job.
      if (this.isClosing) return intake.complete(hold);
      const admission = HeldAttempt.claim(this.context, hold, this.slot).then((attempt) =>
        this.keep(attempt),
      );
      this.admission = admission;
      const newcomer = await admission;
      if (newcomer && this.foremost().includes(newcomer)) await this.giveSlice(newcomer);
    }
  }

  private keep(attempt: HeldAttempt | undefined): HeldAttempt | undefined {
    if (!attempt) return undefined;
    if (this.attempts.length >= MOST_HELD) this.shed();
    this.held.add(attempt);
    void attempt.released.then(() => this.held.delete(attempt));
    return attempt;
  }

  private foremost(): HeldAttempt[] {
    const { attempts } = this;
    const highest = Math.max(...attempts.map(({ claim }) => claim.priority));
    return attempts.filter(({ claim }) => claim.priority === highest);
  }

  /** It is not suspended when the slice ends, but only once another needs the slot. */
  private async giveSlice(attempt: HeldAttempt): Promise<void> {
    if (this.current !== attempt) await this.current?.suspend();
    if (this.isClosing) return;
    this.current = attempt;
    this.sendToBack(attempt);
    let timer: NodeJS.Timeout | undefined;
    await Promise.race([attempt.run(), new Promise((resolve) => (timer = setTimeout(resolve, SLICE_MS)))]);
    clearTimeout(timer);
  }

  /** Its whole race goes back with it, so that races get equal shares however many attempts they have. */
  private sendToBack(attempt: HeldAttempt): void {
    const teammates = this.attempts.filter(
      (other) => other !== attempt && other.hold.race === attempt.hold.race,
    );
    for (const member of [...teammates, attempt]) if (this.held.delete(member)) this.held.add(member);
  }
}
