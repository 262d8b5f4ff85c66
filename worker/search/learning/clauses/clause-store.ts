import type { IntStack } from "../../../engine/int-stack.ts";
import { Priority, type Propagator } from "../../../engine/propagator.ts";
import { opposite, type AtomLiteral } from "../../../engine/reasons/clause-sink.ts";
import type { Explanation } from "../../../engine/reasons/explanation.ts";
import type { Fact } from "../../../engine/reasons/fact.ts";
import type { Premises } from "../../../engine/reasons/premises.ts";
import type { Store } from "../../../engine/store.ts";
import { END_OF_LIST, type Valuation } from "../valuation.ts";
import { Arena, Field, type Clause } from "./arena.ts";
import { Watcher, WatchLists } from "./watch-lists.ts";

export const NO_CLAUSE = -1;

/** Unit propagation over atoms, with two watched literals, for learnt clauses and for the model's own. */
export class ClauseStore implements Propagator {
  readonly priority = Priority.Immediate;
  readonly idempotent = true;
  readonly arena = new Arena();
  readonly watches = new WatchLists();
  conflicts = 0;
  /** A clause that has just been learnt, whose first literal is implied at the next run. */
  private asserting = NO_CLAUSE;

  constructor(private readonly valuation: Valuation) {}

  /** As the store's listener, it needs no watches. */
  subscribe(): void {}

  /** No literal may be false but those that became so last. */
  add(literals: IntStack, glue: number): Clause {
    const clause = this.arena.add(literals, glue, this.conflicts);
    this.watches.makeRoom(2 * this.valuation.atoms.count);
    this.watch(clause);
    return clause;
  }

  assertNext(clause: Clause): void {
    this.asserting = clause;
  }

  watch(clause: Clause): void {
    const { arena, watches } = this;
    const size = arena.get(clause, Field.Size);
    if (size < 2) return;
    const first = arena.literal(clause, 0);
    const second = arena.literal(clause, 1);
    watches.add(first, second, size === 2 ? ~clause : clause);
    watches.add(second, first, size === 2 ? ~clause : clause);
  }

  propagate(store: Store): boolean {
    const { valuation } = this;
    valuation.catchUp();
    this.watches.makeRoom(2 * valuation.atoms.count);
    if (this.asserting !== NO_CLAUSE) this.assert();
    while (valuation.visited < valuation.applied) {
      const step = valuation.visited++;
      for (let held = valuation.firstOf(step); held !== END_OF_LIST; held = valuation.nextAfter(held)) {
        const violated = this.visit(opposite(held));
        if (violated !== NO_CLAUSE) return store.fail(violated);
      }
    }
    return true;
  }

  explain({ detail }: Fact, because: Explanation): void {
    this.cite(detail, because.premises);
  }

  /** The reason for whatever the clause did: those of its literals that are false. */
  cite(clause: Clause, premises: Premises): void {
    const { valuation, arena } = this;
    const { truth } = valuation;
    const { items } = arena.words;
    for (let at = clause + Field.Literals, end = arena.after(clause); at < end; at++) {
      const held = opposite(items[at] as AtomLiteral);
      if (truth[held] === 1) valuation.cite(held, premises);
    }
  }

  markUsed(clause: Clause): void {
    this.arena.set(clause, Field.LastUsed, this.conflicts);
  }

  blame(store: Store, into: IntStack): void {
    const { arena } = this;
    const clause = store.failureDetail;
    for (let i = 0; i < arena.get(clause, Field.Size); i++)
      into.push(this.valuation.atoms.variable(arena.literal(clause, i) >> 1));
  }

  private assert(): void {
    const clause = this.asserting;
    this.asserting = NO_CLAUSE;
    this.valuation.impose(this.arena.literal(clause, 0), clause);
  }

  /** Gives a clause whose literals are all false, if it meets one. */
  private visit(falsified: AtomLiteral): Clause {
    const { watches, valuation } = this;
    const { truth } = valuation;
    const end = watches.end(falsified);
    let { pool } = watches;
    let kept = watches.start(falsified);
    let violated = NO_CLAUSE;
    for (let at = kept; at < end; at += Watcher.Length) {
      let other = pool[at + Watcher.Blocker] as AtomLiteral;
      const watched = pool[at + Watcher.Clause];
      if (truth[other] === 0 && violated === NO_CLAUSE) {
        if (watched >= 0) {
          other = this.otherWatch(watched, falsified);
          if (truth[other] === 0 && this.moveWatch(watched, other)) {
            pool = watches.pool;
            continue;
          }
        }
        const clause = watched < 0 ? ~watched : watched;
        if (truth[opposite(other)] === 1) violated = clause;
        else if (truth[other] === 0) valuation.impose(other, clause);
      }
      pool[kept + Watcher.Blocker] = other;
      pool[kept + Watcher.Clause] = watched;
      kept += Watcher.Length;
    }
    if (kept < end) watches.truncate(falsified, kept);
    return violated;
  }

  /** Puts the falsified literal second, and gives the first. */
  private otherWatch(clause: Clause, falsified: AtomLiteral): AtomLiteral {
    const { items } = this.arena.words;
    const first = clause + Field.Literals;
    const other = (items[first] ^ items[first + 1] ^ falsified) as AtomLiteral;
    items[first] = other;
    items[first + 1] = falsified;
    return other;
  }

  /** Replaces the second literal by one that is not false, going round from where it last found one (Gent, 2013). */
  private moveWatch(clause: Clause, blocker: AtomLiteral): boolean {
    const { items } = this.arena.words;
    const { truth } = this.valuation;
    const second = clause + Field.Literals + 1;
    const resume = clause + items[clause + Field.Resume];
    const end = clause + Field.Literals + items[clause + Field.Size];
    let at = resume;
    while (at < end && truth[items[at] ^ 1] === 1) at++;
    if (at === end) {
      at = second + 1;
      while (at < resume && truth[items[at] ^ 1] === 1) at++;
      if (at === resume) return false;
    }
    const replacement = items[at] as AtomLiteral;
    items[at] = items[second];
    items[second] = replacement;
    items[clause + Field.Resume] = at - clause;
    this.watches.add(replacement, blocker, clause);
    return true;
  }
}
