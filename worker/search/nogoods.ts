import { IntStack } from "../engine/int-stack.ts";
import { Event, Priority, type Propagator, type Watch } from "../engine/propagator.ts";
import type { Store } from "../engine/store.ts";
import type { Var } from "../engine/variable.ts";
import type { Branch } from "./branch.ts";
import { canHold, holds, type Decision } from "./decision.ts";

const enum Limit {
  /** Longer nogoods almost never fire. Dropping one loses no solution, only work already done. */
  Decisions = 96,
  ArenaLength = 1 << 23,
}

/** A decision in the arena. A watcher has the same layout, with its nogood's address in place of the variable. */
const enum Part {
  Subject,
  First,
  Last,
  Length,
}

/** A nogood in the arena: where it ends, then its decisions. The first two are watched. */
const enum Field {
  End,
  Watched,
  OtherWatched = Watched + Part.Length,
  Rest = OtherWatched + Part.Length,
}

/** What a branch had refuted when it was given up, as forbidden sets of decisions (Lecoutre et al., "Nogood recording from restarts"). */
export class RestartNogoods implements Propagator {
  readonly priority = Priority.Immediate;
  private readonly arena = new IntStack();
  private readonly watchers: (IntStack | undefined)[];

  /** A variable that is never split needs watching only when it becomes fixed. */
  constructor(
    store: Store,
    private readonly variables: readonly Var[],
    private readonly canBeSplit: (x: Var) => boolean,
  ) {
    this.watchers = new Array<IntStack | undefined>(store.variableCount).fill(undefined);
  }

  subscribe(watch: Watch): void {
    for (const x of this.variables) watch(x, this.canBeSplit(x) ? Event.Bounds : Event.Fixed, x);
  }

  /** Each refuted decision, with those above it. Of several on one variable, the deepest says it all. */
  static of(branch: Branch, isWatched: (x: Var) => boolean): Decision[][] {
    const nogoods: Decision[][] = [];
    let above: Decision[] = [];
    for (let step = 0; step < branch.length && above.length < Limit.Decisions; step++) {
      const x = branch.variable(step);
      if (!isWatched(x)) break;
      const path = [
        { x, first: branch.first(step), last: branch.last(step) },
        ...above.filter((each) => each.x !== x),
      ];
      if (branch.isRefutation(step)) nogoods.push(path);
      else above = path;
    }
    return nogoods;
  }

  /** Adds a nogood at the root. False if the root violates it. */
  add(store: Store, decisions: readonly Decision[]): boolean {
    if (!decisions.every(({ x, first, last }) => canHold(store, x, first, last))) return true;
    const open = decisions.filter(({ x, first, last }) => !holds(store, x, first, last));
    if (open.length <= 1) return open.length > 0 && store.removeRange(open[0].x, open[0].first, open[0].last);
    if (this.arena.length > Limit.ArenaLength) return true;
    const nogood = this.arena.extend(Field.Watched + Part.Length * open.length);
    this.arena.items.set(
      [this.arena.length, ...open.flatMap(({ x, first, last }) => [x, first, last])],
      nogood,
    );
    this.watch(nogood, nogood + Field.Watched);
    this.watch(nogood, nogood + Field.OtherWatched);
    return true;
  }

  propagate(store: Store): boolean {
    for (let x = store.nextChanged() as Var; x >= 0; x = store.nextChanged() as Var) {
      const watchers = this.watchers[x];
      if (watchers !== undefined && !this.visit(store, x, watchers)) return false;
    }
    return true;
  }

  private visit(store: Store, x: Var, watchers: IntStack): boolean {
    const arena = this.arena.items;
    const { items } = watchers;
    const min = store.min(x);
    const max = store.max(x);
    for (let at = watchers.length - Part.Length; at >= 0; at -= Part.Length) {
      if (items[at + Part.First] > min || items[at + Part.Last] < max) continue;
      const nogood = items[at + Part.Subject];
      const isFirst = arena[nogood + Field.Watched] === x;
      const other = nogood + (isFirst ? Field.OtherWatched : Field.Watched);
      const y = arena[other + Part.Subject] as Var;
      if (!canHold(store, y, arena[other + Part.First], arena[other + Part.Last])) continue;
      if (this.moveWatch(store, nogood, nogood + (isFirst ? Field.Watched : Field.OtherWatched))) {
        watchers.length -= Part.Length;
        swap(items, at, watchers.length);
      } else if (!store.removeRange(y, arena[other + Part.First], arena[other + Part.Last])) return false;
    }
    return true;
  }

  /** Watches a decision that does not hold yet instead, if there is one. */
  private moveWatch(store: Store, nogood: number, watched: number): boolean {
    const arena = this.arena.items;
    for (let at = nogood + Field.Rest; at < arena[nogood + Field.End]; at += Part.Length) {
      if (holds(store, arena[at + Part.Subject] as Var, arena[at + Part.First], arena[at + Part.Last]))
        continue;
      swap(arena, at, watched);
      this.watch(nogood, watched);
      return true;
    }
    return false;
  }

  private watch(nogood: number, decision: number): void {
    const arena = this.arena.items;
    const watchers = (this.watchers[arena[decision + Part.Subject]] ??= new IntStack());
    watchers.push(nogood);
    watchers.push(arena[decision + Part.First]);
    watchers.push(arena[decision + Part.Last]);
  }
}

function swap(items: Int32Array, one: number, other: number): void {
  for (let part = 0; part < Part.Length; part++) {
    const item = items[one + part];
    items[one + part] = items[other + part];
    items[other + part] = item;
  }
}
