import { AdjacencyBuilder, type Adjacency } from "../../engine/adjacency.ts";
import { IntStack } from "../../engine/int-stack.ts";
import { IntLists } from "../../engine/int-lists.ts";
import { Event, Priority, type Propagator, type Watch } from "../../engine/propagator.ts";
import type { ClauseSink } from "../../engine/reasons/clause-sink.ts";
import type { Store } from "../../engine/store.ts";
import { literal, negation, variableOf, type Literal, type Var } from "../../engine/variable.ts";

/** A long clause in the arena. Its first two literals are watched, and each has a link to the next watch of it. */
const enum Field {
  Member,
  End,
  Links,
  Literals = Links + 2,
}

const enum Link {
  End = -1,
}

/** All clauses, each of two or more literals on different variables. Unit propagation, with two watched literals. */
export class Clauses implements Propagator {
  readonly priority = Priority.Immediate;
  readonly memberScopes = new IntLists<Var>();
  /** For a false literal, pairs of the other literal of a binary clause and that clause. */
  private readonly binary: Adjacency;
  private readonly arena: Int32Array;
  /** For each literal, a watch: twice a clause's address, plus which of its two watched literals this is. */
  private readonly firstWatch: Int32Array;

  constructor(
    store: Store,
    private readonly members: IntLists<Literal>,
  ) {
    this.firstWatch = new Int32Array(2 * store.variableCount).fill(Link.End);
    const binary = new AdjacencyBuilder();
    const arena = new IntStack();
    for (let member = 0; member < members.count; member++) {
      const literals = members.toArray(member);
      this.memberScopes.add(literals.map(variableOf));
      if (literals.length > 2) this.addLong(arena, literals, member);
      else for (const side of [0, 1]) binary.addAll(literals[side], [literals[1 - side], member]);
    }
    this.binary = binary.build(this.firstWatch.length);
    this.arena = arena.toArray();
  }

  subscribe(watch: Watch): void {
    const isUsed = new Uint8Array(this.firstWatch.length / 2);
    const scopes = this.memberScopes;
    for (let at = 0; at < scopes.start(scopes.count); at++) isUsed[scopes.at(at)] = 1;
    isUsed.forEach((used, x) => used === 1 && watch(x as Var, Event.Fixed, x));
  }

  toClauses(_store: Store, sink: ClauseSink): boolean {
    for (let member = 0; member < this.members.count; member++) sink.add(this.members.toArray(member));
    return true;
  }

  propagate(store: Store): boolean {
    for (let x = store.nextChanged() as Var; x >= 0; x = store.nextChanged() as Var) {
      if (!store.isFixed(x)) continue;
      const falsified = store.min(x) === 0 ? literal(x) : negation(literal(x));
      if (!this.visitBinary(store, falsified) || !this.visitLong(store, falsified)) return false;
    }
    return true;
  }

  private addLong(arena: IntStack, literals: readonly Literal[], member: number): void {
    const clause = arena.extend(Field.Literals + literals.length);
    arena.items[clause + Field.Member] = member;
    arena.items[clause + Field.End] = arena.length;
    arena.items.set(literals, clause + Field.Literals);
    this.link(arena.items, clause, 0);
    this.link(arena.items, clause, 1);
  }

  private link(arena: Int32Array, clause: number, side: number): void {
    const watched = arena[clause + Field.Literals + side];
    arena[clause + Field.Links + side] = this.firstWatch[watched];
    this.firstWatch[watched] = 2 * clause + side;
  }

  private visitBinary(store: Store, falsified: Literal): boolean {
    const { starts, items } = this.binary;
    for (let at = starts[falsified], end = starts[falsified + 1]; at < end; at += 2) {
      if (!store.setTrue(items[at] as Literal, items[at + 1])) return false;
    }
    return true;
  }

  private visitLong(store: Store, falsified: Literal): boolean {
    const { arena, firstWatch } = this;
    let previousLink: number = Link.End;
    for (let watch = firstWatch[falsified]; watch !== Link.End;) {
      const clause = watch >> 1;
      const side = watch & 1;
      const other = arena[clause + Field.Literals + (side ^ 1)] as Literal;
      watch = arena[clause + Field.Links + side];
      if (store.isTrue(other) || !this.moveWatch(store, clause, side)) {
        if (!store.setTrue(other, arena[clause + Field.Member])) return false;
        previousLink = clause + Field.Links + side;
      } else if (previousLink === Link.End) firstWatch[falsified] = watch;
      else arena[previousLink] = watch;
    }
    return true;
  }

  /** Watches a literal that is not false instead, if there is one. */
  private moveWatch(store: Store, clause: number, side: number): boolean {
    const { arena } = this;
    const watched = clause + Field.Literals + side;
    for (let at = clause + Field.Literals + 2, end = arena[clause + Field.End]; at < end; at++) {
      const candidate = arena[at] as Literal;
      if (store.isFalse(candidate)) continue;
      arena[at] = arena[watched];
      arena[watched] = candidate;
      this.link(arena, clause, side);
      return true;
    }
    return false;
  }
}
