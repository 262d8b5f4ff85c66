import type { Assignment } from "../../../shared/model/model.ts";
import { divide, PART_SPEC, type Part } from "../../../shared/protocol/part.ts";
import { slotsOf, type Loan, type Settlement, type SplitStanding } from "../../../shared/protocol/split.ts";
import type { AttemptListener, AttemptOrder, Slot, SlotAttempt, TurnEnd } from "../slot.ts";

/** Long beside a visit to the ledger, and short enough that an idle slot soon gets a part. */
const STINT_MS = 40;
const FIRST_NODES = 100;
const MOST_GROWTH = 4;
const MOST_PIECES = 4;

/** The first decisions of a split are never undone, so some short runs learn weights before they are made. */
const MOST_REHEARSALS = 12;
const REHEARSING_MS = 200;

/** The attempt that searches parts in a slot. It compiles once, and takes one loan after another. */
export class PartWorker {
  readonly attempt: SlotAttempt;
  /** How many stints it has ended. */
  stints = 0;
  /** Of the stint that is under way, or suspended. */
  private loan?: Loan;
  private spentMs = 0;
  private rehearsedMs = 0;
  private counted = 0;
  private readonly solutions: Assignment[] = [];
  private nodes: number;

  constructor(
    slot: Slot,
    private readonly order: AttemptOrder,
    /** What the member's clock showed when this one started. */
    private readonly cpuAtOpening: number,
    onSolution: AttemptListener["onSolution"],
  ) {
    const { model, goal } = order;
    this.nodes = goal.eagerSplit?.nodes ?? FIRST_NODES;
    const onEnumerated = (batch: readonly Assignment[]): void => {
      for (const solution of batch) this.solutions.push(solution);
    };
    this.attempt = slot.open(
      { model, goal, spec: PART_SPEC, takesParts: true },
      { onSolution, onEnumerated },
    );
  }

  get isInStint(): boolean {
    return this.loan !== undefined;
  }

  /** On the member's clock. */
  get cpuSeconds(): number | undefined {
    const { cpuSeconds } = this.attempt.progress;
    return cpuSeconds === undefined ? undefined : this.cpuAtOpening + cpuSeconds;
  }

  /** Goes on with its stint, or begins one on the standing's loan. */
  async work(standing: SplitStanding): Promise<Settlement | TurnEnd> {
    const begun = this.loan ? undefined : standing.loan;
    const loan = (this.loan ??= begun);
    if (!loan) return { kind: "paused" };
    const isRehearsal = this.rehearses(loan.part);
    // Each stint walks down its path again, which must not be most of its work.
    const nodes = this.order.goal.eagerSplit ? this.nodes : Math.max(this.nodes, loan.part.steps.length);
    const start = performance.now();
    const end = await this.attempt.run(begun && { part: begun.part, nodes, isRehearsal });
    this.spentMs += performance.now() - start;
    if (end.kind !== "paused" || !end.stint) return end;
    const { rest, cut } = end.stint;
    const spentMs = this.endStint(isRehearsal);
    if (rest && !isRehearsal) this.adjustNodes(spentMs);
    const pieces = rest ? divide(rest, Math.min(MOST_PIECES, slotsOf(standing) - standing.spare)) : [];
    return {
      id: loan.id,
      rest: pieces,
      cut,
      count: this.takeCount(),
      solutions: this.solutions.splice(0),
      spentMs,
    };
  }

  /** A listing does not wait, since a member might list first. */
  private rehearses({ steps }: Part): boolean {
    const hasTime = this.stints < MOST_REHEARSALS && this.rehearsedMs < REHEARSING_MS;
    return steps.length === 0 && hasTime && !this.order.goal.enumeration?.deliver;
  }

  /** Gives the time that went into closing the tree. The first stint is mostly compiling. */
  private endStint(isRehearsal: boolean): number {
    const spentMs = this.stints++ === 0 ? Math.min(this.spentMs, STINT_MS) : this.spentMs;
    this.loan = undefined;
    this.spentMs = 0;
    if (isRehearsal) this.rehearsedMs += spentMs;
    return isRehearsal ? 0 : spentMs;
  }

  private takeCount(): number {
    const before = this.counted;
    if (this.order.goal.enumeration) this.counted = this.attempt.progress.solutionCount;
    return this.counted - before;
  }

  private adjustNodes(spentMs: number): void {
    if (this.order.goal.eagerSplit) return;
    this.nodes = Math.max(FIRST_NODES, Math.ceil(this.nodes * Math.min(MOST_GROWTH, STINT_MS / spentMs)));
  }
}
