import { AdjacencyBuilder, keysOf, type Adjacency } from "../../engine/adjacency.ts";
import { IntLists } from "../../engine/int-lists.ts";
import { Event, Priority, type Propagator, type Watch } from "../../engine/propagator.ts";
import type { Explanation } from "../../engine/reasons/explanation.ts";
import { Atom, type Fact } from "../../engine/reasons/fact.ts";
import { ordered, type Relaxation } from "../../engine/relaxation.ts";
import type { Store } from "../../engine/store.ts";
import {
  isNegated,
  maximumOf,
  minimumOf,
  variableOf,
  type Literal,
  type Var,
} from "../../engine/variable.ts";
import { explainAbove } from "../domain-reasons.ts";
import { PushChains } from "./push-chains.ts";

/** `guard → before + gap ≤ after`, on two different variables. */
export interface Precedence {
  readonly guard: Literal;
  readonly before: Var;
  readonly gap: number;
  readonly after: Var;
}

const enum Arc {
  Guard,
  Before,
  Gap,
  After,
  Member,
  Length,
}

/** All precedences. Bounds consistent; O(degree) when a bound moves. A positive cycle fails in O(n) pushes. */
export class Precedences implements Propagator {
  readonly priority = Priority.Immediate;
  readonly memberScopes = new IntLists<Var>();
  /** Listed under each bound that can tighten them. */
  private readonly arcs: Adjacency;
  /** By member, the fields of an arc that come before `Member`. */
  private readonly members: Int32Array;
  private readonly chains: PushChains;
  private readonly order: readonly Var[];

  constructor(store: Store, members: readonly Precedence[]) {
    for (const { guard, before, after } of members) this.memberScopes.add([before, after, variableOf(guard)]);
    this.members = new Int32Array(members.length * Arc.Member);
    const arcs = new AdjacencyBuilder();
    members.forEach(({ guard, before, gap, after }, member) => {
      const arc = [guard, before, gap, after, member];
      for (let field = 0; field < Arc.Member; field++) this.members[member * Arc.Member + field] = arc[field];
      arcs.addAll(minimumOf(before), arc);
      arcs.addAll(maximumOf(after), arc);
      if (!store.isTrue(guard))
        arcs.addAll((isNegated(guard) ? maximumOf : minimumOf)(variableOf(guard)), arc);
    });
    this.arcs = arcs.build(2 * store.variableCount);
    const related = new Set<Var>();
    for (const { before, after } of members) related.add(before).add(after);
    this.chains = new PushChains(store, related.size);
    this.order = earliestFirst(store, members);
  }

  /** Watches first fire in reverse, so this order settles a long chain in one pass rather than one a link. */
  subscribe(watch: Watch): void {
    const watched = new Set(keysOf(this.arcs));
    for (const x of this.order) if (watched.has(maximumOf(x))) watch(x, Event.Max, maximumOf(x));
    for (const x of this.order.toReversed()) if (watched.has(minimumOf(x))) watch(x, Event.Min, minimumOf(x));
  }

  propagate(store: Store): boolean {
    const { starts, items } = this.arcs;
    for (let bound = store.nextChanged(); bound >= 0; bound = store.nextChanged()) {
      for (let arc = starts[bound], end = starts[bound + 1]; arc < end; arc += Arc.Length) {
        if (!store.isFalse(items[arc + Arc.Guard] as Literal) && !this.enforce(store, items, arc))
          return false;
      }
    }
    return true;
  }

  relax(store: Store, into: Relaxation): void {
    const { members } = this;
    for (let at = 0; at < members.length; at += Arc.Member) {
      const guard = members[at + Arc.Guard] as Literal;
      const before = members[at + Arc.Before] as Var;
      const after = members[at + Arc.After] as Var;
      if (store.isTrue(guard) && (into.moves(before) || into.moves(after)))
        into.add([variableOf(guard)], [ordered(before, after, members[at + Arc.Gap])]);
    }
  }

  explain(fact: Fact, because: Explanation): void {
    const { members } = this;
    const at = fact.detail * Arc.Member;
    const before = members[at + Arc.Before] as Var;
    const gap = members[at + Arc.Gap];
    const after = members[at + Arc.After] as Var;
    if (fact.kind === Atom.False) return this.explainCycle(after, because);
    if (fact.kind === Atom.Equals) return explainAbove(because, before, gap, after);
    because.holds(members[at + Arc.Guard] as Literal);
    if (fact.kind === Atom.AtLeast) because.atLeast(before, fact.value - gap);
    else because.atMost(after, fact.value + gap);
  }

  /**
   * The guards of the cycle behind a variable's latest pushes; no bound plays a part. A failure is explained
   * at once, so the chains are still as they were. Some links may be older, so the cycle is checked.
   */
  private explainCycle(pushed: Var, because: Explanation): void {
    const { members, chains } = this;
    let start = pushed;
    for (let i = 0; i < chains.variableCount; i++)
      start = members[chains.pusherOf(start) * Arc.Member + Arc.Before] as Var;
    let total = 0;
    let x = start;
    do {
      const at = chains.pusherOf(x) * Arc.Member;
      const guard = members[at + Arc.Guard] as Literal;
      if (members[at + Arc.After] !== x || !because.isTrue(guard)) return because.decisions();
      because.holds(guard);
      total += members[at + Arc.Gap];
      x = members[at + Arc.Before] as Var;
    } while (x !== start);
    if (total <= 0) because.decisions();
  }

  private enforce(store: Store, arcs: Int32Array, arc: number): boolean {
    const guard = arcs[arc + Arc.Guard] as Literal;
    const before = arcs[arc + Arc.Before] as Var;
    const gap = arcs[arc + Arc.Gap];
    const after = arcs[arc + Arc.After] as Var;
    const member = arcs[arc + Arc.Member];
    const earliest = store.min(before) + gap;
    if (earliest > store.max(after)) return store.setFalse(guard, member);
    if (!store.isTrue(guard)) return true;
    if (earliest > store.min(after)) {
      if (!this.chains.extend(store, before, after, earliest, member)) return store.fail(member);
      store.setMin(after, earliest, member);
    }
    return store.setMax(before, store.max(after) - gap, member);
  }
}

/** All variables, in a topological order of the unguarded precedences; those on or after a cycle come last. */
function earliestFirst(store: Store, members: readonly Precedence[]): Var[] {
  const edges = new AdjacencyBuilder();
  const waitingFor = new Int32Array(store.variableCount);
  for (const { guard, before, after } of members) {
    if (!store.isTrue(guard)) continue;
    edges.add(before, after);
    waitingFor[after]++;
  }
  const { starts, items } = edges.build(store.variableCount);
  const all = Array.from(waitingFor.keys()) as Var[];
  const order = all.filter((x) => waitingFor[x] === 0);
  for (const x of order) {
    for (let at = starts[x]; at < starts[x + 1]; at++)
      if (--waitingFor[items[at]] === 0) order.push(items[at] as Var);
  }
  return order.concat(all.filter((x) => waitingFor[x] > 0));
}
