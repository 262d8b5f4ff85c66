import type { IntStack } from "../../engine/int-stack.ts";
import { Event, type Watch } from "../../engine/propagator.ts";
import type { Store } from "../../engine/store.ts";
import { indices, type Indices, type Var } from "../../engine/variable.ts";

export const NO_TASK = -1;

/** Runs from `start` up to `start + length`, which is left out. With a length of 0 or less it never runs. */
export interface Task {
  readonly start: Var;
  readonly length: Var;
}

/** A task that uses `height` of a resource. The height is never negative. */
export interface Demand extends Task {
  readonly height: Var;
}

export const enum Direction {
  Forward = 1,
  /** Time is negated, so that a rule on earliest starts becomes one on latest ends. */
  Backward = -1,
}

/**
 * The time windows of tasks, each taken at its least length. Rules reason on this copy of the bounds, so
 * they stay sound when a variable plays several parts.
 */
export class Windows {
  readonly count: number;
  readonly starts: Indices<Var>;
  readonly lengths: Indices<Var>;
  readonly duration: Float64Array;
  readonly earliestStart: Float64Array;
  readonly latestStart: Float64Array;
  readonly earliestEnd: Float64Array;
  readonly latestEnd: Float64Array;

  constructor(
    tasks: readonly Task[],
    private readonly direction: Direction,
  ) {
    this.count = tasks.length;
    this.starts = indices(tasks.map(({ start }) => start));
    this.lengths = indices(tasks.map(({ length }) => length));
    this.duration = new Float64Array(this.count);
    this.earliestStart = new Float64Array(this.count);
    this.latestStart = new Float64Array(this.count);
    this.earliestEnd = new Float64Array(this.count);
    this.latestEnd = new Float64Array(this.count);
  }

  subscribe(watch: Watch): void {
    for (let task = 0; task < this.count; task++) {
      watch(this.starts[task], Event.Bounds);
      watch(this.lengths[task], Event.Min);
    }
  }

  read(store: Store): void {
    for (let task = 0; task < this.count; task++) this.readWindow(store, task);
  }

  protected readWindow(store: Store, task: number): void {
    const start = this.starts[task];
    const isForward = this.direction === Direction.Forward;
    const length = Math.max(0, store.min(this.lengths[task]));
    const earliest = isForward ? store.min(start) : -store.max(start) - length;
    const latest = isForward ? store.max(start) : -store.min(start) - length;
    this.duration[task] = length;
    this.earliestStart[task] = earliest;
    this.latestStart[task] = latest;
    this.earliestEnd[task] = earliest + length;
    this.latestEnd[task] = latest + length;
  }

  /** Makes a task start no earlier than a time, in this direction. */
  delay(store: Store, task: number, time: number, detail: number): boolean {
    return this.direction === Direction.Forward
      ? store.setMin(this.starts[task], time, detail)
      : store.setMax(this.starts[task], -time - this.duration[task], detail);
  }

  blame(task: number, into: IntStack): void {
    into.push(this.starts[task]);
    into.push(this.lengths[task]);
  }

  /** Whether a task must run, and wholly between two times. */
  liesWithin(task: number, from: number, to: number): boolean {
    return this.duration[task] > 0 && this.earliestStart[task] >= from && this.latestEnd[task] <= to;
  }
}
