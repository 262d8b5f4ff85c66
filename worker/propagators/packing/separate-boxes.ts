import type { IntStack } from "../../engine/int-stack.ts";
import { Event, Priority, type Propagator, type Watch } from "../../engine/propagator.ts";
import type { Store } from "../../engine/store.ts";
import { indices, NO_VARIABLE, type Indices, type Var } from "../../engine/variable.ts";
import type { Task } from "../scheduling/tasks.ts";

/** One side for each dimension. */
export type Box = readonly Task[];

/**
 * Of any two boxes, one ends before the other starts in some dimension or, with `zeroIgnored`, has a side
 * of 0. When a pair has one way left, that is enforced on the bounds. O(nk) for each box that changed, in k dimensions.
 */
export class SeparateBoxes implements Propagator {
  readonly priority = Priority.Linear;
  private readonly dimensions: number;
  /** By side. A box goes by the index of its first side, and the others follow. */
  private readonly starts: Indices<Var>;
  private readonly lengths: Indices<Var>;
  private readonly mayVanish: Uint8Array;
  private readonly isChanged: Uint8Array;
  private faultyBox = 0;
  private faultyOther = 0;

  constructor(store: Store, boxes: readonly Box[], zeroIgnored: boolean) {
    this.dimensions = boxes[0].length;
    this.starts = indices(boxes.flat().map(({ start }) => start));
    this.lengths = indices(boxes.flat().map(({ length }) => length));
    this.mayVanish = new Uint8Array(this.starts.length);
    this.isChanged = new Uint8Array(this.starts.length);
    boxes.forEach((box, i) => {
      const mayVanish = zeroIgnored && box.some(({ length }) => store.contains(length, 0));
      this.mayVanish[i * this.dimensions] = Number(mayVanish);
    });
  }

  subscribe(watch: Watch): void {
    for (let side = 0; side < this.starts.length; side++) {
      const box = side - (side % this.dimensions);
      watch(this.starts[side], Event.Bounds, box);
      watch(this.lengths[side], this.mayVanish[box] === 1 ? Event.Any : Event.Min, box);
    }
  }

  propagate(store: Store): boolean {
    const { isChanged, dimensions } = this;
    for (let box = store.nextChanged(); box >= 0; box = store.nextChanged()) isChanged[box] = 1;
    for (let box = 0; box < isChanged.length; box += dimensions) {
      if (isChanged[box] === 0) continue;
      for (let other = 0; other < isChanged.length; other += dimensions) {
        // A pair of changed boxes is left to the later of the two.
        if (isChanged[other] === 1 || this.separate(store, box, other)) continue;
        this.faultyBox = box;
        this.faultyOther = other;
        isChanged.fill(0);
        return false;
      }
      isChanged[box] = 0;
    }
    return true;
  }

  blame(_store: Store, into: IntStack): void {
    for (let axis = 0; axis < this.dimensions; axis++) {
      into.push(this.starts[this.faultyBox + axis]);
      into.push(this.lengths[this.faultyBox + axis]);
      into.push(this.starts[this.faultyOther + axis]);
      into.push(this.lengths[this.faultyOther + axis]);
    }
  }

  private separate(store: Store, box: number, other: number): boolean {
    let before = -1;
    let after = -1;
    for (let axis = 0; axis < this.dimensions; axis++) {
      if (this.canPrecede(store, box + axis, other + axis)) {
        if (before >= 0) return true;
        before = box + axis;
        after = other + axis;
      }
      if (this.canPrecede(store, other + axis, box + axis)) {
        if (before >= 0) return true;
        before = other + axis;
        after = box + axis;
      }
    }
    const zeros = this.zeroCount(store, box) + this.zeroCount(store, other);
    if (before >= 0) return zeros > 0 || this.order(store, before, after);
    if (zeros !== 1) return zeros > 1;
    const length = this.zeroLength(store, box);
    return store.fix(length === NO_VARIABLE ? this.zeroLength(store, other) : length, 0);
  }

  private canPrecede(store: Store, before: number, after: number): boolean {
    return store.min(this.starts[before]) + store.min(this.lengths[before]) <= store.max(this.starts[after]);
  }

  private order(store: Store, before: number, after: number): boolean {
    const start = this.starts[before];
    const length = this.lengths[before];
    const next = this.starts[after];
    return (
      store.setMin(next, store.min(start) + store.min(length), before) &&
      store.setMax(start, store.max(next) - store.min(length), after) &&
      store.setMax(length, store.max(next) - store.min(start), after)
    );
  }

  /** How many of a box's sides may still excuse it. */
  private zeroCount(store: Store, box: number): number {
    if (this.mayVanish[box] === 0) return 0;
    let count = 0;
    for (let side = box; side < box + this.dimensions; side++)
      if (store.contains(this.lengths[side], 0)) count++;
    return count;
  }

  private zeroLength(store: Store, box: number): Var {
    if (this.mayVanish[box] === 0) return NO_VARIABLE;
    for (let side = box; side < box + this.dimensions; side++)
      if (store.contains(this.lengths[side], 0)) return this.lengths[side];
    return NO_VARIABLE;
  }
}
