import { compareCosts, orient, type Cost } from "../../../shared/model/cost.ts";
import type { StreamedModel } from "../../../shared/model/model.ts";
import type { AttemptEnd, AttemptHost, DomainCounts, Solution } from "../../../shared/protocol/attempt.ts";
import { parseSpec } from "../../../shared/protocol/configuration.ts";
import { isWithinGap } from "../../../shared/protocol/gap.ts";
import type { Lesson } from "../../../shared/protocol/lesson.ts";
import type { Stint } from "../../../shared/protocol/part.ts";
import { Attempt } from "../attempt.ts";
import type { AttemptOrder, AttemptProgress } from "../slot.ts";
import type { Attention } from "./attention.ts";
import type { Delivery } from "./messages.ts";
import { Outbox } from "./outbox.ts";

/** An attempt inside its thread. It holds the search to the race's goal, and sends on what it finds. */
export class HostedAttempt implements AttemptHost {
  readonly outbox: Outbox;
  private readonly attempt: Attempt;
  private readonly domains: DomainCounts;
  private solutionCount = 0;
  private isGoalMet = false;
  /** Of the best solution that it has found or been offered. */
  private cost?: Cost;
  private bound = -Infinity;

  constructor(
    private readonly model: StreamedModel,
    private readonly order: AttemptOrder,
    private readonly attention: Pick<Attention, "isRaised" | "raise">,
    private readonly send: (delivery: Delivery) => void,
    readonly onCompileStep: () => void,
  ) {
    const { failureLimit, hint, given, enumeration } = order.goal;
    const options = {
      failureLimit,
      hint: hint && new Map(hint),
      given: given && new Map(given),
      shares: order.shares,
      takesParts: order.takesParts,
      enumerate: enumeration !== undefined,
    };
    this.outbox = new Outbox(model.variables.length, send);
    this.attempt = new Attempt(model, parseSpec(order.spec), options, this);
    this.domains = this.attempt.domains;
  }

  get progress(): AttemptProgress {
    const { domains, solutionCount } = this;
    return { stats: this.attempt.stats, domains, solutionCount };
  }

  begin(stint: Stint): void {
    this.attempt.begin(stint);
  }

  /** Searches until the thread's attention is asked for. */
  search(): AttemptEnd {
    const ran = this.endByBound() ?? this.attempt.run();
    const end = (ran.kind === "paused" && this.endByBound()) || ran;
    // An enumeration may have passed over solutions since it met its goal, so it must not claim to be whole.
    const provesOptimum = end.kind === "exhausted" && !this.order.goal.enumeration;
    return this.isGoalMet && !provesOptimum ? { kind: "satisfied" } : end;
  }

  offer(solution: Solution): void {
    if (!solution.cost || this.order.goal.enumeration) return;
    this.attempt.offer(solution);
    if (!this.cost || compareCosts(solution.cost, this.cost) < 0) this.cost = solution.cost;
  }

  hear(lessons: readonly Lesson[]): void {
    this.attempt.hear(lessons);
  }

  onLesson(lesson: Lesson): void {
    this.send({ kind: "lesson", lesson });
  }

  isInterrupted(): boolean {
    return this.attention.isRaised;
  }

  onSolution(solution: Solution): void {
    if (this.order.goal.enumeration) this.enumerate(solution);
    else this.improve(solution);
    if (this.isGoalMet || this.outbox.isFull || this.endByBound()) this.attention.raise();
  }

  onBound(bound: number): void {
    this.bound = bound;
    this.outbox.raiseBound(bound);
    if (this.endByBound()) this.attention.raise();
  }

  /** The race would draw the same conclusion, but only after a delay, so a lone attempt would not replay exactly. */
  private endByBound(): AttemptEnd | undefined {
    const { cost, bound } = this;
    if (!cost) return undefined;
    if (cost.length === 1 && cost[0] === bound) return { kind: "exhausted", cut: cost };
    return isWithinGap(cost[0], bound, this.order.goal.gap) ? { kind: "satisfied" } : undefined;
  }

  private improve(solution: Solution): void {
    const { target } = this.order.goal;
    const { objective } = this.model;
    this.solutionCount++;
    this.cost = solution.cost;
    this.outbox.improve(solution);
    if (target !== undefined && objective && solution.cost)
      this.isGoalMet = solution.cost[0] <= orient(objective.sense, [target])[0];
  }

  private enumerate({ values }: Solution): void {
    if (this.isGoalMet) return;
    const { goal, skip = 0 } = this.order;
    this.isGoalMet = ++this.solutionCount === goal.enumeration?.limit;
    if (goal.enumeration?.deliver) {
      if (this.solutionCount > skip) this.outbox.append(values);
    } else if (this.solutionCount === 1) this.outbox.improve({ values });
  }
}
