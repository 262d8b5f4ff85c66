import { Priority, type Propagator } from "../../engine/propagator.ts";
import type { Explanation } from "../../engine/reasons/explanation.ts";
import type { Fact } from "../../engine/reasons/fact.ts";
import type { Store } from "../../engine/store.ts";
import type { Var } from "../../engine/variable.ts";
import { ceilingInEveryCase } from "./elimination.ts";
import { isMaximum, ownerOf, Pushers, signOf, valueOf, type Drive } from "./pushers.ts";

/** From this many values on, a bound that creeps round a cycle takes milliseconds to empty its domain. */
export const CREEPING_SIZE = 1 << 16;

/** The least number of propagator runs between two looks. */
const FIRST_WINDOW = 1 << 12;
/** A look cannot be interrupted, so it stops at this many terms. */
const MOST_TERMS = 1 << 20;

/**
 * Takes bounds that creep round a cycle of constraints straight to where they would stop, or fails if they never
 * would. It sees which wide bounds have moved since its last look, and solves the inequalities that push them.
 *
 * Only a very long propagation wakes it, so it may allocate. A look gets a budget in proportion to the runs since
 * the last, and after a fruitless one it waits twice as long.
 */
export class Shortcut implements Propagator {
  readonly priority = Priority.Immediate;
  private seen = new Int32Array(0);
  private seenInEra = 0;
  private seenAtWork = 0;
  private window = FIRST_WINDOW;
  /** Bounds take turns, since one of them may use up a whole budget. */
  private turn = 0;

  subscribe(): void {}

  propagate(store: Store): boolean {
    const isComparable = store.era === this.seenInEra && this.seen.length === 2 * store.variableCount;
    if (isComparable && store.work - this.seenAtWork < this.window) return true;
    const moving = isComparable ? this.movingBounds(store) : [];
    this.window = isComparable ? 2 * this.window : firstWindow(store);
    if (moving.length > 0 && !this.hasten(store, moving)) return false;
    this.seen = new Int32Array(2 * store.variableCount).map((_, bound) => valueOf(store, bound));
    this.seenInEra = store.era;
    this.seenAtWork = store.work;
    return true;
  }

  explain(fact: Fact, because: Explanation): void {
    because.noted(fact.detail);
  }

  private movingBounds(store: Store): number[] {
    const moving: number[] = [];
    this.seen.forEach((value, bound) => {
      if (value !== valueOf(store, bound) && isWide(store, ownerOf(bound))) moving.push(bound);
    });
    return moving;
  }

  private hasten(store: Store, moving: readonly number[]): boolean {
    const pushers = new Pushers(store, new Set(moving));
    for (const propagator of store.schedule.propagators) propagator.relax?.(store, pushers);
    const budget = { left: Math.min(this.window / 4, MOST_TERMS) };
    for (let tried = 0; tried < moving.length && budget.left > 0; tried++) {
      const bound = moving[this.turn++ % moving.length];
      const drive = pushers.driveOf(bound, budget);
      const ceiling = ceilingInEveryCase(drive.choices, ownerOf(bound), signOf(bound), budget);
      if (ceiling > signOf(bound) * valueOf(store, bound) - CREEPING_SIZE) continue;
      this.window = firstWindow(store);
      if (!tighten(store, bound, ceiling, note(store, drive))) return false;
    }
    return true;
  }
}

export function isWide(store: Store, x: Var): boolean {
  return store.max(x) - store.min(x) >= CREEPING_SIZE;
}

function firstWindow(store: Store): number {
  return Math.max(FIRST_WINDOW, store.variableCount);
}

function tighten(store: Store, bound: number, ceiling: number, detail: number): boolean {
  if (ceiling === -Infinity) return store.fail(detail);
  const x = ownerOf(bound);
  return isMaximum(bound) ? store.setMax(x, ceiling, detail) : store.setMin(x, 0 - ceiling, detail);
}

function note(store: Store, { premises }: Drive): number {
  const { notebook } = store;
  if (notebook === undefined) return 0;
  const address = notebook.begin();
  for (const bound of premises) {
    if (isMaximum(bound)) notebook.atMost(ownerOf(bound), valueOf(store, bound));
    else notebook.atLeast(ownerOf(bound), valueOf(store, bound));
  }
  return address;
}
