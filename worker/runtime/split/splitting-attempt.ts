import { compareCosts } from "../../../shared/model/cost.ts";
import { messageOf } from "../../../shared/model/error-message.ts";
import type { Solution } from "../../../shared/protocol/attempt.ts";
import type { Lesson } from "../../../shared/protocol/lesson.ts";
import type { Ledger, Settlement, SplitStanding } from "../../../shared/protocol/split.ts";
import type { AttemptListener, AttemptOrder, AttemptProgress, Slot, SlotAttempt, TurnEnd } from "../slot.ts";
import { jointProgress } from "./joint-progress.ts";
import { LOOK_MS, runFor, runWithLooks } from "./member-turns.ts";
import { PartWorker } from "./part-worker.ts";
import { Timetable } from "./timetable.ts";

/** A stint that takes longer than this takes turns with the member. */
const OVERRUN_MS = 1000;
/** How long a stint has to end by itself when the attempt is suspended. */
const LAST_CALL_MS = 100;
/** A slot that finds every part lent waits, for twice as long each time. */
const LEAST_WAIT_MS = 2;
const LONGEST_WAIT_MS = LOOK_MS / 4;

/** Who an attempt is to its race. */
interface Entry {
  readonly rank: number;
  /** The member's place in the lineup. Without one, the attempt searches only parts, and its member never runs. */
  readonly seat?: number;
}

/**
 * A member of a portfolio, which lends its slot to the parts of a split when its timetable says so. To its race it is
 * one attempt. If it closes the last part, it ends as exhausted, under the tightest cut that any part used.
 */
export class SplittingAttempt implements SlotAttempt {
  private readonly member: SlotAttempt;
  private readonly timetable: Timetable;
  private worker?: PartWorker;
  private standing?: SplitStanding;
  private best?: Solution;
  private isBestByParts = false;
  private end?: TurnEnd;
  private isEndedByParts = false;
  private hasWorkerFailed = false;
  private isSuspended = false;
  private lastCall?: NodeJS.Timeout;
  private waitMs = LEAST_WAIT_MS;

  constructor(
    private readonly slot: Slot,
    private readonly order: AttemptOrder,
    private readonly listener: AttemptListener,
    private readonly entry: Entry,
    private readonly ledger: Ledger,
  ) {
    this.timetable = new Timetable(entry.seat ?? 0, order.goal);
    this.member = slot.open(order, {
      onSolution: (solution) => this.pass(solution, false),
      onEnumerated: (solutions) => listener.onEnumerated?.(solutions),
      onBound: (bound) => listener.onBound?.(bound),
      onLesson: (lesson) => listener.onLesson?.(lesson),
    });
  }

  get progress(): AttemptProgress {
    const { member, worker, isEndedByParts: hasAnswered, isBestByParts: hasFoundBest } = this;
    const own = { ...member.progress, solutionCount: this.countWith(member.progress.solutionCount) };
    return worker || hasAnswered ? jointProgress(own, worker, { hasAnswered, hasFoundBest }) : own;
  }

  async run(): Promise<TurnEnd> {
    this.isSuspended = false;
    try {
      while (!this.end && !this.isSuspended) await this.takeTurn();
      // Others would wait for a part that is not being searched.
      if (!this.end && this.standing?.loan && !this.worker?.isInStint) await this.visit(false);
    } catch (error) {
      this.end ??= { kind: "failed", reason: messageOf(error) };
    }
    if (!this.end) return { kind: "paused" };
    this.stop();
    return this.end;
  }

  suspend(): void {
    this.isSuspended = true;
    this.member.suspend();
    clearTimeout(this.lastCall);
    this.lastCall = setTimeout(
      () => this.isSuspended && this.worker?.attempt.suspend(),
      LAST_CALL_MS,
    ).unref();
  }

  offer(solution: Solution, isByParts = false): void {
    const { cost } = solution;
    if (!cost || (this.best?.cost && compareCosts(cost, this.best.cost) >= 0)) return;
    this.best = solution;
    this.isBestByParts = isByParts;
    this.timetable.onImprovement();
    this.member.offer(solution);
    this.worker?.attempt.offer(solution);
  }

  hear(lessons: readonly Lesson[]): void {
    this.member.hear(lessons);
  }

  stop(): void {
    this.end ??= { kind: "stopped" };
    this.member.stop();
    this.worker?.attempt.stop();
  }

  /** The split's count and the member's overlap, and a claim must go with the count of whoever makes it. */
  private countWith(memberCount: number): number {
    const splitCount = this.standing?.count ?? 0;
    if (!this.order.goal.enumeration) return memberCount;
    if (this.isEndedByParts) return splitCount;
    return this.end?.kind === "exhausted" ? memberCount : Math.max(memberCount, splitCount);
  }

  private pass(solution: Solution, isByParts: boolean): void | Promise<void> {
    this.offer(solution, isByParts);
    return this.listener.onSolution(solution);
  }

  private get hasMember(): boolean {
    return this.entry.seat !== undefined;
  }

  private get isCloser(): boolean {
    return this.standing?.closer === this.entry.rank;
  }

  private get wantsParts(): boolean {
    const { standing, timetable, member } = this;
    if (!standing || this.hasWorkerFailed) return false;
    return !this.hasMember || timetable.favoursParts(standing, member.progress.solutionCount);
  }

  private async takeTurn(): Promise<void> {
    const { standing } = this;
    if (standing && this.isCloser) {
      this.isEndedByParts = true;
      this.end = { kind: "exhausted", ...(standing.cut && { cut: standing.cut }) };
    } else if (!standing) await this.visit(false);
    else if (standing.loan) await this.searchPart(standing);
    else if (this.wantsParts) await this.borrow();
    else await this.runMember();
  }

  private async visit(borrows: boolean, settlement?: Settlement): Promise<void> {
    this.standing = await this.ledger.visit(borrows, settlement);
  }

  private async borrow(): Promise<void> {
    await this.visit(true);
    const isServed = this.standing?.loan !== undefined || this.isCloser;
    this.waitMs = isServed ? LEAST_WAIT_MS : Math.min(2 * this.waitMs, LONGEST_WAIT_MS);
    if (isServed) return;
    await new Promise((resolve) => setTimeout(resolve, this.waitMs));
    this.timetable.partsMs += this.waitMs;
  }

  private async searchPart(standing: SplitStanding): Promise<void> {
    const worker = (this.worker ??= this.openWorker());
    const start = performance.now();
    const overrun = setTimeout(() => worker.attempt.suspend(), OVERRUN_MS);
    const outcome = await worker.work(standing);
    clearTimeout(overrun);
    this.timetable.partsMs += performance.now() - start;
    if (this.end) return;
    if (!("kind" in outcome)) await this.visit(this.wantsParts && !this.isSuspended, outcome);
    else if (outcome.kind !== "paused") await this.onWorkerEnd(outcome, standing);
    else if (!this.isSuspended && !standing.owner && this.hasMember)
      await this.onMemberEnd(await runFor(this.member, this.timetable, OVERRUN_MS));
  }

  private openWorker(): PartWorker {
    const { cpuSeconds = 0 } = this.member.progress;
    const worker = new PartWorker(this.slot, this.order, cpuSeconds, (solution) => {
      this.isEndedByParts = !solution.cost && !this.order.goal.enumeration;
      return this.pass(solution, true);
    });
    if (this.best) worker.attempt.offer(this.best);
    return worker;
  }

  /** A failure costs the race no member, unless the split owns the output or a user's code threw. */
  private async onWorkerEnd(end: TurnEnd, { owner }: SplitStanding): Promise<void> {
    this.isEndedByParts = end.kind === "satisfied";
    this.hasWorkerFailed = !this.isEndedByParts;
    const isFinal = end.kind === "lost" || "thrown" in end || owner === "split" || !this.hasMember;
    if (this.isEndedByParts || isFinal) this.end = end;
    else await this.visit(false);
  }

  /** The member is not disturbed by the looks at the split, unless one of them finds that the slot is wanted. */
  private async runMember(): Promise<void> {
    const { end, lastLook } = await runWithLooks(this.member, this.timetable, () => this.lookAtSplit());
    if (end.kind === "paused" || this.order.goal.enumeration?.deliver) await lastLook;
    await this.onMemberEnd(end);
  }

  /** A look that fails is made up for by the next. */
  private async lookAtSplit(): Promise<void> {
    await this.visit(false).catch(() => {});
    if (this.wantsParts) this.member.suspend();
  }

  /** If the split has begun to list solutions meanwhile, the member's were turned away, and the split must go on. */
  private async onMemberEnd(end: TurnEnd): Promise<void> {
    if (end.kind === "paused" || this.end) return;
    if (end.kind === "exhausted" && this.order.goal.enumeration?.deliver && !this.hasWorkerFailed) {
      const { loan } = this.standing ?? {};
      await this.visit(false);
      if (this.standing?.owner === "split") return void (this.standing = { ...this.standing, loan });
    }
    this.end ??= end.kind === "lost" ? { ...end, blamesParts: this.hasWorkerFailed } : end;
  }
}
