import { opposite, type AtomLiteral } from "../../../engine/reasons/clause-sink.ts";
import type { Step } from "../../../engine/reasons/steps.ts";
import type { LearningParts } from "../parts.ts";
import { Field, Glue, type Clause } from "./arena.ts";

const enum Interval {
  First = 3000,
  /** Half the learnt clauses go each time, so there are never many more than twice this. */
  Longest = 20_000,
  /** Long clauses bring the next reduction forward. */
  Words = 2_000_000,
}

const GROWTH = 1.1;

/** How many conflicts fresher a clause counts for, by its glue. */
function headStart(glue: number): number {
  if (glue <= 2) return 200_000;
  return glue <= 6 ? 20_000 : 0;
}

/** Keeps the clause store's size level: drops the staler half of the learnt clauses, and the atoms that only they used. */
export class Reduction {
  private dueAt: number;
  private wordsAfterLast: number;

  constructor(
    private readonly parts: LearningParts,
    private interval: number = Interval.First,
  ) {
    this.dueAt = interval;
    this.wordsAfterLast = parts.clauses.arena.end;
  }

  get isDue(): boolean {
    const { clauses } = this.parts;
    return clauses.conflicts >= this.dueAt || clauses.arena.end > this.wordsAfterLast + Interval.Words;
  }

  /** At a fixpoint, on any level. */
  run(): void {
    const { clauses } = this.parts;
    const { arena } = clauses;
    const reasons = this.reasonsOnBranch();
    const median = this.medianFreshness();
    clauses.watches.clear();
    let kept = 0;
    for (let clause = 0, next = 0; clause < arena.end; clause = next) {
      next = arena.after(clause);
      const step = reasons.get(clause);
      if (step !== undefined) this.parts.steps.setDetail(step, kept);
      else if (this.freshness(clause) < median || this.holdsAtRoot(clause)) continue;
      this.moveDown(clause, kept);
      clauses.watch(kept);
      kept = arena.after(kept);
    }
    arena.words.length = this.wordsAfterLast = kept;
    this.sweepAtoms();
    this.interval = Math.min(Interval.Longest, this.interval * GROWTH);
    this.dueAt = clauses.conflicts + this.interval;
  }

  /** The root's steps are never explained. */
  private reasonsOnBranch(): Map<Clause, Step> {
    const { steps } = this.parts;
    const reasons = new Map<Clause, Step>();
    for (let step = 0; steps.depth > 0 && step < steps.length; step++)
      if (steps.cause(step) === this.parts.clausesId) reasons.set(steps.detail(step), step);
    return reasons;
  }

  private freshness(clause: Clause): number {
    const { arena } = this.parts.clauses;
    const glue = arena.get(clause, Field.Glue);
    return glue === Glue.Permanent ? Infinity : arena.get(clause, Field.LastUsed) + headStart(glue);
  }

  private medianFreshness(): number {
    const { arena } = this.parts.clauses;
    const all: number[] = [];
    for (let clause = 0; clause < arena.end; clause = arena.after(clause))
      if (arena.get(clause, Field.Glue) !== Glue.Permanent) all.push(this.freshness(clause));
    return Float64Array.from(all).sort()[all.length >> 1] ?? 0;
  }

  private holdsAtRoot(clause: Clause): boolean {
    const { arena } = this.parts.clauses;
    for (let i = 0, size = arena.get(clause, Field.Size); i < size; i++)
      if (this.parts.valuation.holdsAtRoot(arena.literal(clause, i))) return true;
    return false;
  }

  /** Leaves out the unwatched literals that are false at the root. */
  private moveDown(clause: Clause, to: Clause): void {
    const { arena } = this.parts.clauses;
    const { items } = arena.words;
    const end = arena.after(clause);
    let written = to;
    for (let at = clause; at < end; at++) {
      const isUnwatched = at >= clause + Field.Literals + 2;
      if (!isUnwatched || !this.parts.valuation.holdsAtRoot(opposite(items[at] as AtomLiteral)))
        items[written++] = items[at];
    }
    arena.set(to, Field.Size, written - to - Field.Literals);
    arena.set(to, Field.Resume, Field.Literals + 2);
  }

  private sweepAtoms(): void {
    const { valuation } = this.parts;
    const { arena } = this.parts.clauses;
    const isUsed = new Uint8Array(valuation.atoms.count);
    for (let clause = 0; clause < arena.end; clause = arena.after(clause))
      for (let i = 0, size = arena.get(clause, Field.Size); i < size; i++)
        isUsed[arena.literal(clause, i) >> 1] = 1;
    valuation.atoms.sweep((atom) => {
      if (isUsed[atom] === 1 || valuation.isListed(atom)) return false;
      this.parts.activity.forget(atom);
      return true;
    });
  }
}
