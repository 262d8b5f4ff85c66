import type { IntStack } from "../../engine/int-stack.ts";
import { Event, Priority, type Propagator, type Watch } from "../../engine/propagator.ts";
import type { Explanation } from "../../engine/reasons/explanation.ts";
import { Atom, type Fact } from "../../engine/reasons/fact.ts";
import type { Store } from "../../engine/store.ts";
import type { Cell } from "../../engine/trail.ts";
import { indices, type Indices, type Var } from "../../engine/variable.ts";

/**
 * One list is lexicographically before another or, unless strict, equal to it (Frisch et al., 2002). Domain
 * consistent if no variable repeats. O(n), and it never looks again at the prefix that is fixed and equal.
 */
export class LexPair implements Propagator {
  readonly priority = Priority.Constant;
  readonly idempotent: boolean;
  private readonly before: Indices<Var>;
  private readonly after: Indices<Var>;
  private readonly firstOpen: Cell;
  /** The last place that the latest run looked at. */
  private lastRead = 0;

  constructor(
    store: Store,
    before: readonly Var[],
    after: readonly Var[],
    private readonly isStrict: boolean,
  ) {
    this.before = indices(before);
    this.after = indices(after);
    this.firstOpen = store.trail.newCell(0);
    this.idempotent = new Set([...before, ...after]).size === 2 * before.length;
  }

  subscribe(watch: Watch): void {
    for (let i = 0; i < this.before.length; i++) {
      watch(this.before[i], Event.Min);
      watch(this.after[i], Event.Max);
    }
  }

  propagate(store: Store): boolean {
    const { before, after } = this;
    const first = store.trail.get(this.firstOpen);
    let open = first;
    for (; open < before.length && store.min(before[open]) === store.max(after[open]); open++) {
      const value = store.min(before[open]);
      store.setMax(before[open], value, open);
      store.setMin(after[open], value, open);
    }
    this.lastRead = open;
    if (open === before.length) return !this.isStrict && store.retire();
    if (open !== first) store.trail.set(this.firstOpen, open);
    const x = before[open];
    const y = after[open];
    if (store.min(x) > store.max(y)) return false;
    if (store.max(x) < store.min(y)) return store.retire();
    const gap = this.canFinish(store, open + 1) ? 0 : 1;
    return store.setMax(x, store.max(y) - gap, open) && store.setMin(y, store.min(x) + gap, open);
  }

  blame(_store: Store, into: IntStack): void {
    for (let i = Math.min(this.lastRead, this.before.length - 1); i >= 0; i--) {
      into.push(this.before[i]);
      into.push(this.after[i]);
    }
  }

  /** The detail is the place. No earlier one could put the lists in order, nor a later one if the bound is strict. */
  explain({ kind, value, detail: place }: Fact, because: Explanation): void {
    if (kind === Atom.False) return this.explainDisorder(because, 0);
    for (let i = 0; i < place; i++) this.explainLead(because, i, 0);
    const x = this.before[place];
    const y = this.after[place];
    const gap = (kind === Atom.AtMost ? because.max(y) <= value : because.min(x) >= value) ? 0 : 1;
    if (kind === Atom.AtMost) because.atMost(y, value + gap);
    else because.atLeast(x, value - gap);
    if (gap === 1) this.explainDisorder(because, place + 1);
  }

  /** Why `canFinish` did not hold. */
  private explainDisorder(because: Explanation, from: number): void {
    const { before, after } = this;
    for (let i = from; i < before.length; i++) {
      const isLast = i === before.length - 1;
      const decides = because.min(before[i]) > because.max(after[i]);
      this.explainLead(because, i, decides && !(isLast && this.isStrict) ? 1 : 0);
      if (decides) return;
    }
  }

  /** That `before[place] ≥ after[place] + lead`, split where the root gives one half if it can. */
  private explainLead(because: Explanation, place: number, lead: number): void {
    const x = this.before[place];
    const y = this.after[place];
    const split = Math.max(because.max(y), Math.min(because.rootMin(x) - lead, because.rootMax(y)));
    because.atLeast(x, split + lead);
    because.atMost(y, split);
  }

  /** Whether the lists can be in order if they are equal before this place. */
  private canFinish(store: Store, from: number): boolean {
    const { before, after } = this;
    for (let i = from; i < before.length; i++) {
      const least = store.min(before[i]);
      const greatest = store.max(after[i]);
      if (least !== greatest) return least < greatest;
    }
    return !this.isStrict;
  }
}
