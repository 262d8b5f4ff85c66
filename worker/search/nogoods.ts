import { IntStack } from "../engine/int-stack.ts";
import { Event, Priority, type Propagator, type Watch } from "../engine/propagator.ts";
import type { Store } from "../engine/store.ts";
import type { Var } from "../engine/variable.ts";
import type { Branch } from "./branch.ts";

const enum Limit {
  /** Longer nogoods almost never fire. Dropping one loses no solution, only work already done. */
  Assignments = 96,
  ArenaLength = 1 << 23,
}

/** A nogood in the arena: where it ends, then pairs of a variable and a value. The first two pairs are watched. */
const enum Field {
  End,
  First,
  Second = 3,
  Rest = 5,
}

/** What a branch had refuted when it was given up, as forbidden sets of assignments (Lecoutre et al., "Nogood recording from restarts"). */
export class RestartNogoods implements Propagator {
  readonly priority = Priority.Immediate;
  private readonly arena = new IntStack();
  /** For each variable, pairs of a value and a nogood that watches it. */
  private readonly watchers: (IntStack | undefined)[];

  constructor(
    store: Store,
    private readonly variables: readonly Var[],
  ) {
    this.watchers = new Array<IntStack | undefined>(store.variableCount).fill(undefined);
  }

  subscribe(watch: Watch): void {
    for (const x of this.variables) watch(x, Event.Fixed, x);
  }

  /** Each refutation, with the decisions above it. A list holds a variable and its value in turn. */
  static of(branch: Branch, isWatched: (x: Var) => boolean): number[][] {
    const nogoods: number[][] = [];
    const decisions: number[] = [];
    for (let step = 0; step < branch.length && decisions.length < 2 * Limit.Assignments; step++) {
      if (!isWatched(branch.variable(step))) break;
      const assignment = [branch.variable(step), branch.value(step)];
      if (branch.isRefutation(step)) nogoods.push([...assignment, ...decisions]);
      else decisions.unshift(...assignment);
    }
    return nogoods;
  }

  /** Adds a nogood at the root. False if the root violates it. */
  add(store: Store, assignments: readonly number[]): boolean {
    const open: number[] = [];
    for (let at = 0; at < assignments.length; at += 2) {
      const x = assignments[at] as Var;
      if (!store.contains(x, assignments[at + 1])) return true;
      if (!store.isFixed(x)) open.push(x, assignments[at + 1]);
    }
    if (open.length <= 2) return open.length > 0 && store.remove(open[0] as Var, open[1]);
    if (this.arena.length > Limit.ArenaLength) return true;
    const nogood = this.arena.extend(Field.First + open.length);
    this.arena.items[nogood + Field.End] = this.arena.length;
    this.arena.items.set(open, nogood + Field.First);
    this.watch(nogood, nogood + Field.First);
    this.watch(nogood, nogood + Field.Second);
    return true;
  }

  propagate(store: Store): boolean {
    for (let x = store.nextChanged() as Var; x >= 0; x = store.nextChanged() as Var) {
      const watchers = this.watchers[x];
      if (watchers !== undefined && store.isFixed(x) && !this.visit(store, x, watchers)) return false;
    }
    return true;
  }

  private visit(store: Store, x: Var, watchers: IntStack): boolean {
    const arena = this.arena.items;
    const value = store.min(x);
    for (let at = watchers.length - 2; at >= 0; at -= 2) {
      if (watchers.items[at] !== value) continue;
      const nogood = watchers.items[at + 1];
      const isFirst = arena[nogood + Field.First] === x;
      const other = nogood + (isFirst ? Field.Second : Field.First);
      if (!store.contains(arena[other] as Var, arena[other + 1])) continue;
      if (this.moveWatch(store, nogood, nogood + (isFirst ? Field.First : Field.Second))) {
        watchers.items[at + 1] = watchers.pop();
        watchers.items[at] = watchers.pop();
      } else if (!store.remove(arena[other] as Var, arena[other + 1])) return false;
    }
    return true;
  }

  /** Watches an assignment that does not hold yet instead, if there is one. */
  private moveWatch(store: Store, nogood: number, watched: number): boolean {
    const arena = this.arena.items;
    for (let at = nogood + Field.Rest; at < arena[nogood + Field.End]; at += 2) {
      const x = arena[at] as Var;
      const value = arena[at + 1];
      if (store.isFixed(x) && store.min(x) === value) continue;
      arena[at] = arena[watched];
      arena[at + 1] = arena[watched + 1];
      arena[watched] = x;
      arena[watched + 1] = value;
      this.watch(nogood, watched);
      return true;
    }
    return false;
  }

  private watch(nogood: number, pair: number): void {
    const watchers = (this.watchers[this.arena.items[pair]] ??= new IntStack());
    watchers.push(this.arena.items[pair + 1]);
    watchers.push(nogood);
  }
}
