import type { IntStack } from "../../engine/int-stack.ts";
import { Event, Priority, type Propagator, type Watch } from "../../engine/propagator.ts";
import type { Explanation } from "../../engine/reasons/explanation.ts";
import type { Fact } from "../../engine/reasons/fact.ts";
import type { Store } from "../../engine/store.ts";
import { indices, type Indices, type Var } from "../../engine/variable.ts";
import type { Task } from "../scheduling/tasks.ts";

/** One side for each dimension. */
export type Box = readonly Task[];

const NO_SIDE = -1;

/** What a pair is made to do. */
const enum Move {
  Fail,
  Vanish,
  Delay,
  Advance,
  Shorten,
}

/** A note names two boxes, each by one of its sides. For an order, those are the sides that are ordered. */
const enum Field {
  Move,
  First,
  Second,
}

function note({ notebook }: Store, move: Move, first: number, second: number): number {
  if (notebook === undefined) return 0;
  const address = notebook.begin();
  notebook.write(move);
  notebook.write(first);
  notebook.write(second);
  return address;
}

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

  /** Every other way for the pair to be apart is ruled out, and the one that is left implies the fact. */
  explain({ detail, value }: Fact, because: Explanation): void {
    const { starts, lengths, dimensions } = this;
    const move: Move = because.notebook.read(detail, Field.Move);
    const first = because.notebook.read(detail, Field.First);
    const second = because.notebook.read(detail, Field.Second);
    const box = first - (first % dimensions);
    const other = second - (second % dimensions);
    for (let axis = 0; axis < dimensions; axis++) {
      const isChosen = box + axis === first;
      if (!isChosen || move <= Move.Vanish) this.explainOverrun(because, box + axis, other + axis);
      this.explainOverrun(because, other + axis, box + axis);
      if (this.mayVanish[box] === 1 && !(isChosen && move === Move.Vanish))
        because.differs(lengths[box + axis], 0);
      if (this.mayVanish[other] === 1) because.differs(lengths[other + axis], 0);
    }
    if (move === Move.Delay) this.explainEnd(because, first, value);
    else if (move >= Move.Advance) {
      const rest = move === Move.Advance ? lengths[first] : starts[first];
      because.minimum(rest);
      because.atMost(starts[second], value + because.min(rest));
    }
  }

  /** One side ends after the other starts. The slack goes to a bound that it can make free, or else is shared. */
  private explainOverrun(because: Explanation, before: number, after: number): void {
    const start = this.starts[before];
    const next = this.starts[after];
    const length = because.min(this.lengths[before]);
    const lowest = because.max(next);
    const highest = because.min(start) + length - 1;
    let time = Math.floor((lowest + highest) / 2);
    if (because.rootMax(next) <= highest) time = because.rootMax(next);
    else if (because.rootMin(start) + length > lowest) time = lowest;
    because.atMost(next, time);
    this.explainEnd(because, before, time + 1);
  }

  private explainEnd(because: Explanation, side: number, time: number): void {
    const start = this.starts[side];
    const length = this.lengths[side];
    const needsLength = because.min(start) + because.rootMin(length) < time;
    const duration = needsLength ? because.min(length) : because.rootMin(length);
    because.atLeast(length, duration);
    because.atLeast(start, time - duration);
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
    if (zeros !== 1) return zeros > 1 || store.fail(note(store, Move.Fail, box, other));
    const own = this.zeroSide(store, box);
    const side = own === NO_SIDE ? this.zeroSide(store, other) : own;
    const length = this.lengths[side];
    return (
      store.isFixed(length) ||
      store.fix(length, 0, note(store, Move.Vanish, side, own === NO_SIDE ? box : other))
    );
  }

  private canPrecede(store: Store, before: number, after: number): boolean {
    return store.min(this.starts[before]) + store.min(this.lengths[before]) <= store.max(this.starts[after]);
  }

  private order(store: Store, before: number, after: number): boolean {
    const start = this.starts[before];
    const length = this.lengths[before];
    const next = this.starts[after];
    const end = store.min(start) + store.min(length);
    if (end > store.min(next) && !store.setMin(next, end, note(store, Move.Delay, before, after)))
      return false;
    const latest = store.max(next) - store.min(length);
    if (latest < store.max(start) && !store.setMax(start, latest, note(store, Move.Advance, before, after)))
      return false;
    const longest = store.max(next) - store.min(start);
    return (
      longest >= store.max(length) || store.setMax(length, longest, note(store, Move.Shorten, before, after))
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

  private zeroSide(store: Store, box: number): number {
    if (this.mayVanish[box] === 0) return NO_SIDE;
    for (let side = box; side < box + this.dimensions; side++)
      if (store.contains(this.lengths[side], 0)) return side;
    return NO_SIDE;
  }
}
