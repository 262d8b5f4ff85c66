import { freemem, totalmem } from "node:os";
import { setTimeout as sleep } from "node:timers/promises";
import { reasonOf } from "../../../shared/protocol/redis/connection.ts";
import type { Hold } from "../../../shared/protocol/redis/scripts.ts";
import { HeldAttempt } from "./held-attempt.ts";
import type { LaneThreads } from "./lane-threads.ts";
import type { WorkerContext } from "./worker-context.ts";

const SLICE_MS = 400;
const RETRY_MS = 1000;

/** How long an attempt has to yield, before the lane goes on without its thread. */
const YIELD_MS = 500;

/** Each suspended attempt keeps its memory. A lane holds the first number in any case, and more if it can. */
const ALWAYS_HELD = 32;
const MOST_HELD = 1024;

/** Decides what one slot runs. Slices go in turn to jobs from the queue and to the attempts that it holds. */
export class Lane {
  /** Whichever has waited longest for a turn comes first. */
  private readonly held = new Set<HeldAttempt>();
  private current?: HeldAttempt;
  private isClosing = false;
  private admission?: Promise<unknown>;

  constructor(
    private readonly context: WorkerContext,
    private readonly threads: LaneThreads,
  ) {}

  get attempts(): HeldAttempt[] {
    return [...this.held].filter((attempt) => !attempt.hasEnded);
  }

  /** The suspended attempt that would lose least by starting again. */
  get cheapest(): HeldAttempt | undefined {
    const suspended = this.attempts.filter((attempt) => !attempt.isRunning);
    return suspended.sort((first, second) => first.workedMs - second.workedMs).at(0);
  }

  async serve(): Promise<void> {
    while (!this.isClosing) {
      try {
        this.threads.retireSpares(this.attempts.map(({ slot }) => slot));
        await this.greetNewcomers();
        const next = this.foremost().at(0);
        if (next) await this.giveSlice(next);
        else if (this.attempts.length > 0) await sleep(SLICE_MS / 4);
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

  tradeLessons(): void {
    this.current?.trade();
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
      const admission = this.admit(hold);
      this.admission = admission;
      const newcomer = await admission;
      if (newcomer && this.foremost().includes(newcomer)) await this.giveSlice(newcomer);
      else newcomer?.standBy();
    }
  }

  private async admit(hold: Hold): Promise<HeldAttempt | undefined> {
    // Only then is it known which thread is free for the newcomer.
    await this.makeWay();
    const attempt = await HeldAttempt.claim(this.context, hold, this.threads);
    if (!attempt) return undefined;
    const { length } = this.attempts;
    if (length >= MOST_HELD || (length >= ALWAYS_HELD && isMemoryScarce())) this.cheapest?.stop();
    this.held.add(attempt);
    void attempt.released.then(() => this.held.delete(attempt));
    return attempt;
  }

  /** Those of the highest priority, among the attempts whose threads can run them. */
  private foremost(): HeldAttempt[] {
    const ready = this.attempts.filter(({ slot }) => !this.threads.isStuck(slot));
    const highest = Math.max(...ready.map(({ claim }) => claim.priority));
    return ready.filter(({ claim }) => claim.priority === highest);
  }

  /** It is not suspended when the slice ends, but only once another needs the slot. A trial's slice has no end. */
  private async giveSlice(attempt: HeldAttempt): Promise<void> {
    if (this.current !== attempt) await this.makeWay();
    if (this.isClosing || this.threads.isStuck(attempt.slot)) return;
    this.current = attempt;
    this.sendToBack(attempt);
    await (attempt.trial ? attempt.run() : endsWithin(SLICE_MS, attempt.run()));
  }

  private async makeWay(): Promise<void> {
    const { current } = this;
    this.current = undefined;
    if (!current?.isRunning) return;
    const yielded = current.suspend();
    if (!(await endsWithin(YIELD_MS, yielded)))
      this.threads.markStuck(current.slot, current.claim.model, yielded);
  }

  /** Its whole race goes back with it, so that races get equal shares however many attempts they have. */
  private sendToBack(attempt: HeldAttempt): void {
    const teammates = this.attempts.filter(
      (other) => other !== attempt && other.hold.race === attempt.hold.race,
    );
    for (const member of [...teammates, attempt]) if (this.held.delete(member)) this.held.add(member);
  }
}

function endsWithin(ms: number, work: Promise<void>): Promise<boolean> {
  return new Promise((resolve) => {
    const timer = setTimeout(resolve, ms, false);
    void work.then(() => {
      clearTimeout(timer);
      resolve(true);
    });
  });
}

/** Less than a quarter is left, of the machine's memory or the container's. */
function isMemoryScarce(): boolean {
  const total = Math.min(totalmem(), process.constrainedMemory() || Infinity);
  return Math.min(freemem(), total - process.memoryUsage.rss()) < total / 4;
}
