import { compareCosts } from "../../../shared/model/cost.ts";
import type { Assignment } from "../../../shared/model/model.ts";
import type { Solution } from "../../../shared/protocol/attempt.ts";
import type { Lesson } from "../../../shared/protocol/lesson.ts";
import {
  decodeSolution,
  encodeCost,
  encodeSolution,
  encodeValues,
  type StoredProgress,
  type StoredSolution,
} from "../../../shared/protocol/redis/records.ts";
import type { Hold, Statement } from "../../../shared/protocol/redis/scripts.ts";
import type { Store } from "../../../shared/protocol/redis/store.ts";
import type { AttemptListener, AttemptOrder, SlotAttempt, TurnEnd } from "../slot.ts";
import { RepeatFilter } from "./repeat-filter.ts";

/** A worker keeps a trial's time limit itself, so that the limit of one whose worker is lost never passes. */
export type HoldEnd = TurnEnd | { readonly kind: "timeout" };

/** What passes between an attempt in a slot and its race in Redis. */
export class RaceLink implements AttemptListener {
  readonly attempt: SlotAttempt;
  /** The loss of a worker is not held against an attempt that was suspended at the time. */
  isSuspended = false;
  private best?: Solution;
  private bound?: number;
  private readonly repeats: RepeatFilter;
  private isReporting = false;
  private isReportDue = false;

  constructor(
    private readonly store: Store,
    private readonly hold: Hold,
    private readonly order: AttemptOrder,
    /** How many solutions of an enumeration the race has. */
    private delivered: number,
    open: (listener: AttemptListener) => SlotAttempt,
    /** Called when the race has no more use for the attempt. */
    private readonly dismiss: () => void,
    readonly onLesson: (lesson: Lesson) => void,
  ) {
    this.repeats = new RepeatFilter(store, hold.race, delivered);
    this.attempt = open(this);
  }

  async onSolution({ values, cost }: Solution): Promise<void> {
    const solution = this.order.goal.enumeration ? { values } : { values, cost };
    if (this.isImprovedBy(solution)) this.best = solution;
    // This one would end a trial, which must end with its last figures, so it goes with `finish`.
    if (this.order.goal.trial && !solution.cost) return;
    await this.send(solution);
  }

  async onEnumerated(batch: readonly Assignment[]): Promise<void> {
    const from = this.delivered;
    const room = (this.order.goal.enumeration?.limit ?? Infinity) - from;
    const solutions = (await this.repeats.newAmong(batch.map(encodeValues))).slice(0, room);
    if (solutions.length === 0) return;
    this.delivered += solutions.length;
    if (!(await this.store.run("deliver", { ...this.hold, from, solutions }))) this.dismiss();
  }

  /** Every statement repeats the bound, so the next one makes up for a report that fails. */
  onBound(bound: number): void {
    this.bound = bound;
    this.report().catch(() => {});
  }

  adopt(stored: StoredSolution): void {
    const solution = decodeSolution(stored);
    if (!this.isImprovedBy(solution)) return;
    this.best = solution;
    if (solution.cost) this.attempt.offer(solution);
  }

  /** Sends progress, and hears how the race stands. Calls that come while one is under way make one more. */
  async report(): Promise<void> {
    this.isReportDue = true;
    if (this.isReporting) return;
    this.isReporting = true;
    try {
      while (this.isReportDue) {
        this.isReportDue = false;
        await this.send();
      }
    } finally {
      this.isReporting = false;
    }
  }

  /** The best solution goes along, so that a proof never arrives without what it rests on. */
  finish(end: HoldEnd): Promise<void> {
    return this.store.run("finish", {
      ...this.statement(this.best),
      kind: end.kind,
      cut: end.kind === "exhausted" && end.cut ? encodeCost(end.cut) : undefined,
      reason: "reason" in end ? end.reason : undefined,
      place: end.kind === "refused" ? JSON.stringify(end.place) : undefined,
      blamesParts: end.kind === "lost" && end.blamesParts,
    });
  }

  private async send(solution?: Solution): Promise<void> {
    const known = this.best && encodeCost(this.best.cost);
    const reply = await this.store.run("report", {
      ...this.statement(solution),
      known,
      isSuspended: this.isSuspended,
    });
    if (!reply.proceed) return this.dismiss();
    if (reply.best) this.adopt(reply.best);
    if (reply.isBehind && !solution) await this.send(this.best);
  }

  private statement(solution?: Solution): Statement {
    const { stats, domains, solutionCount, cpuSeconds, parts } = this.attempt.progress;
    return {
      ...this.hold,
      progress: JSON.stringify({ ...stats, domains, cpuSeconds, parts } satisfies StoredProgress),
      count: solutionCount,
      solution: solution && encodeSolution(solution),
      bound: this.bound === undefined ? undefined : encodeCost([this.bound]),
    };
  }

  private isImprovedBy({ cost }: Solution): boolean {
    return !this.best || compareCosts(cost ?? [], this.best.cost ?? []) < 0;
  }
}
