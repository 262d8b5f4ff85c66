import type { IntStack } from "../../engine/int-stack.ts";
import { Event, Priority, type Propagator, type Watch } from "../../engine/propagator.ts";
import type { Explanation } from "../../engine/reasons/explanation.ts";
import type { Fact } from "../../engine/reasons/fact.ts";
import type { Store } from "../../engine/store.ts";
import type { Cell } from "../../engine/trail.ts";
import { indices, type Indices, type Var } from "../../engine/variable.ts";

/** In place of the column of a list's only open variable. */
const enum Gap {
  None = -1,
  Several = -2,
}

/**
 * No two lists are equal, unless they are an excepted tuple. Domain consistent on each pair of lists, without
 * a propagator for each pair: O(lists × length) when a list is down to one open variable or none.
 */
export class DifferentLists implements Propagator {
  readonly priority = Priority.Linear;
  private readonly cells: Indices<Var>;
  private readonly count: number;
  private readonly width: number;
  private readonly gaps: Cell;
  private complete = 0;
  private other = 0;

  constructor(
    store: Store,
    lists: readonly (readonly Var[])[],
    private readonly except: readonly (readonly number[])[],
  ) {
    this.cells = indices(lists.flat());
    this.count = lists.length;
    this.width = lists[0].length;
    this.gaps = store.trail.newCells(lists.length, Gap.Several);
  }

  subscribe(watch: Watch): void {
    for (let at = 0; at < this.cells.length; at++)
      watch(this.cells[at], Event.Fixed, Math.floor(at / this.width));
  }

  propagate(store: Store): boolean {
    const { trail } = store;
    for (let list = store.nextChanged(); list >= 0; list = store.nextChanged()) {
      const gap = this.gapOf(store, list);
      if (gap === trail.get(this.gaps + list)) continue;
      trail.set(this.gaps + list, gap);
      for (let other = 0; other < this.count; other++) {
        const otherGap = trail.get(this.gaps + other);
        if (other === list || otherGap === Gap.Several) continue;
        if (gap === Gap.None && !this.separate(store, list, other, otherGap)) return false;
        if (gap !== Gap.None && otherGap === Gap.None && !this.separate(store, other, list, gap))
          return false;
      }
    }
    return true;
  }

  explain(fact: Fact, because: Explanation): void {
    because.noted(fact.detail);
  }

  blame(_store: Store, into: IntStack): void {
    for (let column = 0; column < this.width; column++) {
      into.push(this.cells[this.complete * this.width + column]);
      into.push(this.cells[this.other * this.width + column]);
    }
  }

  private gapOf(store: Store, list: number): number {
    let gap: number = Gap.None;
    for (let column = this.width - 1; column >= 0; column--) {
      if (store.isFixed(this.cells[list * this.width + column])) continue;
      if (gap !== Gap.None) return Gap.Several;
      gap = column;
    }
    return gap;
  }

  /** Keeps `other`, which is fixed outside its gap, from becoming the same as a complete list. */
  private separate(store: Store, complete: number, other: number, gap: number): boolean {
    const { cells, width } = this;
    for (let column = 0; column < width; column++) {
      if (
        column !== gap &&
        store.min(cells[complete * width + column]) !== store.min(cells[other * width + column])
      )
        return true;
    }
    if (this.isExcepted(store, complete)) return true;
    this.complete = complete;
    this.other = other;
    if (gap === Gap.None) return store.fail(this.noteValues(store, gap));
    const x = cells[other * width + gap];
    const value = store.min(cells[complete * width + gap]);
    return !store.contains(x, value) || store.remove(x, value, this.noteValues(store, gap));
  }

  /** Those of the latest two lists, but for the gap. */
  private noteValues(store: Store, gap: number): number {
    const { notebook } = store;
    if (notebook === undefined) return 0;
    const { cells, width } = this;
    const note = notebook.begin();
    for (let column = 0; column < width; column++) {
      const x = cells[this.complete * width + column];
      notebook.equals(x, store.min(x));
      if (column !== gap) notebook.equals(cells[this.other * width + column], store.min(x));
    }
    return note;
  }

  private isExcepted(store: Store, list: number): boolean {
    const { cells, width, except } = this;
    for (let at = 0; at < except.length; at++) {
      let column = 0;
      while (column < width && except[at][column] === store.min(cells[list * width + column])) column++;
      if (column === width) return true;
    }
    return false;
  }
}
