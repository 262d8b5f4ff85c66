import type { Logger } from "pino";
import { NO_STATS } from "../../../shared/protocol/attempt.ts";
import { atDeadline } from "../../../shared/protocol/deadline.ts";
import { memberOf } from "../../../shared/protocol/lineup.ts";
import { PART_SPEC } from "../../../shared/protocol/part.ts";
import { reasonOf } from "../../../shared/protocol/redis/connection.ts";
import type { StoredRequest } from "../../../shared/protocol/redis/records.ts";
import type { Claim, Hold } from "../../../shared/protocol/redis/scripts.ts";
import type { Trial } from "../../../shared/protocol/request.ts";
import type { AttemptListener, AttemptOrder, Slot, SlotAttempt } from "../slot.ts";
import { SplittingAttempt } from "../split/splitting-attempt.ts";
import type { LaneThreads } from "./lane-threads.ts";
import { LessonLink } from "./lesson-link.ts";
import { RaceLink, type HoldEnd } from "./race-link.ts";
import { StoredLedger } from "./stored-ledger.ts";
import type { WorkerContext } from "./worker-context.ts";

const NO_PROGRESS = JSON.stringify(NO_STATS);

/** An attempt from its claim until this worker lets go of it, running or suspended. */
export class HeldAttempt {
  /** How long it has run here: what handing it back would lose. */
  workedMs = 0;
  /** Resolves once its race has been told how it ended. */
  readonly released: Promise<void>;
  readonly trial?: Trial;
  private readonly link: RaceLink;
  private readonly lessons?: LessonLink;
  private readonly log: Logger;
  private turn?: Promise<void>;
  private ending?: HoldEnd;
  private isStopped = false;
  private isOutOfTime = false;
  private announceEnd: (end: HoldEnd) => void = () => {};

  private constructor(
    private readonly context: WorkerContext,
    readonly hold: Hold,
    readonly claim: Claim,
    readonly slot: Slot,
    returnModel: () => void,
  ) {
    const order = orderOf(claim, context.memoryLimit);
    this.trial = order.goal.trial;
    this.log = context.log.child({ race: hold.race, config: order.spec });
    if (claim.vocabulary !== undefined)
      this.lessons = new LessonLink(context.store, hold, claim.vocabulary, this.log);
    this.link = new RaceLink(
      context.store,
      hold,
      order,
      claim.delivered,
      (listener) => this.open(order, listener),
      () => this.stop(),
      (lesson) => this.lessons?.add(lesson),
    );
    if (claim.best) this.link.adopt(claim.best);
    const stopListening = context.store.hints.listen(hold.race, () => this.report());
    this.released = new Promise<HoldEnd>((resolve) => (this.announceEnd = resolve)).then((end) => {
      stopListening();
      returnModel();
      return this.release(end);
    });
    this.log.debug("attempt started");
  }

  /** Nothing, if the job is stale or the attempt cannot start. */
  static async claim(
    context: WorkerContext,
    hold: Hold,
    threads: LaneThreads,
  ): Promise<HeldAttempt | undefined> {
    const { store, intake, models, name } = context;
    let attempt: HeldAttempt | undefined;
    let returnModel: (() => void) | undefined;
    let hasMissedHint = false;
    const stopListening = store.hints.listen(hold.race, () => (hasMissedHint = true));
    try {
      const claim = await store.run("claim", { ...hold, worker: name });
      if (!claim) return undefined;
      const slot = threads.slotFor(claim.model);
      returnModel = await models.lend(claim.model, slot);
      attempt = new HeldAttempt(context, hold, claim, slot, returnModel);
      if (hasMissedHint) attempt.report();
    } catch (error) {
      returnModel?.();
      const failure = { kind: "failed", reason: reasonOf(error) };
      await store.run("finish", { ...hold, progress: NO_PROGRESS, count: 0, ...failure });
    } finally {
      stopListening();
      if (!attempt) await intake.complete(hold);
    }
    return attempt;
  }

  get hasEnded(): boolean {
    return this.ending !== undefined;
  }

  get isRunning(): boolean {
    return this.turn !== undefined;
  }

  /** Starts or resumes it, unless it is running. Resolves when the turn ends. */
  run(): Promise<void> {
    if (this.ending) return Promise.resolve();
    return (this.turn ??= this.takeTurn());
  }

  async suspend(): Promise<void> {
    if (this.turn) this.link.attempt.suspend();
    await this.turn;
  }

  /** Tells its race that it gets no turn for now, so that the loss of this worker is not held against it. */
  standBy(): void {
    this.link.isSuspended = true;
    this.report();
  }

  /** If its race still wants it, that puts it back in the queue. */
  stop(): void {
    if (this.ending || this.isStopped) return;
    this.isStopped = true;
    this.link.attempt.stop();
    if (!this.turn) this.end({ kind: "stopped" });
  }

  report(): void {
    if (this.ending || this.isStopped) return;
    this.link.report().catch((error) => this.log.warn({ reason: reasonOf(error) }, "cannot report"));
  }

  /** Unlike a report, it is never prompted by a hint, so its rate does not depend on the other attempts. */
  trade(): void {
    if (this.ending || this.isStopped) return;
    this.lessons?.trade().then(
      (lessons) => this.link.attempt.hear(lessons),
      (error) => this.log.warn({ reason: reasonOf(error) }, "cannot trade lessons"),
    );
  }

  private open(order: AttemptOrder, listener: AttemptListener): SlotAttempt {
    const { context, hold, claim, slot } = this;
    if (!claim.splits) return slot.open(order, listener);
    const ledger = new StoredLedger(context.store, hold, this.trial, () => this.stop());
    return new SplittingAttempt(slot, order, listener, { rank: hold.rank, seat: claim.seat }, ledger);
  }

  private async takeTurn(): Promise<void> {
    const start = performance.now();
    if (this.link.isSuspended) {
      this.link.isSuspended = false;
      this.report();
    }
    const end = await (this.trial ? this.runTrial(this.trial) : this.link.attempt.run());
    this.link.isSuspended = true;
    const turnMs = performance.now() - start;
    this.workedMs += turnMs;
    this.context.metrics.searchSeconds.inc(turnMs / 1000);
    this.turn = undefined;
    // A stopped attempt may have had solutions turned away, so whatever else it says is not to be trusted.
    if (this.isStopped) this.end({ kind: this.isOutOfTime ? "timeout" : "stopped" });
    else if (end.kind === "paused") this.report();
    else this.end(end);
  }

  private async runTrial({ limitMs }: Trial): Promise<HoldEnd> {
    const elapsedMs = await this.context.store.run("begin", this.hold).catch(() => undefined);
    if (elapsedMs === undefined) this.stop();
    const callOff = atDeadline(limitMs && Date.now() + limitMs - (elapsedMs ?? 0), () => {
      this.isOutOfTime = !this.isStopped;
      this.stop();
    });
    return this.link.attempt.run().finally(callOff);
  }

  private end(end: HoldEnd): void {
    this.ending = end;
    this.announceEnd(end);
  }

  private async release(end: HoldEnd): Promise<void> {
    const reason = "reason" in end ? end.reason : undefined;
    this.log[reason ? "warn" : "info"]({ end: end.kind, reason }, "attempt ended");
    this.context.metrics.attemptsEnded.inc({ end: end.kind });
    // If the race cannot be told, the attempt is left without a job, and a patrol gives it another.
    await this.link.finish(end).catch((error) => this.log.warn({ reason: reasonOf(error) }, "cannot finish"));
    await this.context.intake.complete(this.hold);
  }
}

function orderOf({ request, model, seat, vocabulary }: Claim, memoryLimit: number | undefined): AttemptOrder {
  const { lineup, goal } = JSON.parse(request) as StoredRequest;
  return {
    model,
    spec: seat === undefined ? PART_SPEC : memberOf(lineup, seat),
    goal: { memoryLimit, ...goal },
    shares: vocabulary !== undefined,
  };
}
