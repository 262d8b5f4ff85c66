import type { IntStack } from "../../engine/int-stack.ts";
import type { Store } from "../../engine/store.ts";
import { indices, type Indices, type Var } from "../../engine/variable.ts";
import { TaskOrder } from "./task-order.ts";
import { Direction, Windows, type Demand } from "./tasks.ts";

const enum Patching {
  /** When more parts than this change at once, it is faster to lay out all the steps afresh. */
  MostParts = 4,
}

/**
 * The load that is certain over time: the sum of the tasks' *compulsory parts*, from latest start to
 * earliest end. It is a list of steps that covers all time, and no step straddles the edge of a part.
 */
export class Profile extends Windows {
  readonly heights: Indices<Var>;
  /** Each task's least height. */
  readonly demand: Float64Array;
  /** Step `s` lasts from `times[s]` up to `times[s + 1]`. The first and the last are endless and empty. */
  readonly times: Float64Array;
  readonly loads: Float64Array;
  stepCount = 1;
  highestStep = 0;
  /** For a task with no compulsory part these are infinite, so that it keeps its place at the orders' end. */
  private readonly partStart: Float64Array;
  private readonly partEnd: Float64Array;
  private readonly byPartStart: TaskOrder;
  private readonly byPartEnd: TaskOrder;
  private partCount = 0;
  /** How many parts start or end where each step starts. */
  private readonly edges: Int32Array;
  /** Since the latest `update`. */
  private changedParts = 0;

  constructor(tasks: readonly Demand[]) {
    super(tasks, Direction.Forward);
    this.heights = indices(tasks.map(({ height }) => height));
    this.demand = new Float64Array(this.count);
    this.times = new Float64Array(2 * this.count + 2).fill(Infinity);
    this.times[0] = -Infinity;
    this.loads = new Float64Array(this.times.length);
    this.edges = new Int32Array(this.times.length);
    this.partStart = new Float64Array(this.count).fill(Infinity);
    this.partEnd = new Float64Array(this.count).fill(Infinity);
    this.byPartStart = new TaskOrder(this.partStart);
    this.byPartEnd = new TaskOrder(this.partEnd);
  }

  override read(store: Store): void {
    for (let task = 0; task < this.count; task++) this.readTask(store, task);
    this.update();
  }

  /** Call `update` after the last task that has changed. */
  readTask(store: Store, task: number): void {
    this.readWindow(store, task);
    const { demand, partStart, partEnd } = this;
    const height = store.min(this.heights[task]);
    const hasPart = this.latestStart[task] < this.earliestEnd[task];
    const from = hasPart ? this.latestStart[task] : Infinity;
    const to = hasPart ? this.earliestEnd[task] : Infinity;
    if (from !== partStart[task] || to !== partEnd[task] || (hasPart && height !== demand[task])) {
      this.partCount += Number(hasPart) - Number(partStart[task] < Infinity);
      if (++this.changedParts <= Patching.MostParts) this.patch(task, from, to, height);
      partStart[task] = from;
      partEnd[task] = to;
    }
    demand[task] = height;
  }

  update(): void {
    if (this.changedParts === 0) return;
    if (this.changedParts > Patching.MostParts) this.sweep(this.partCount);
    this.changedParts = 0;
    const { loads, stepCount } = this;
    let highest = 0;
    for (let step = 1, peak = 0; step < stepCount; step++) {
      if (loads[step] <= peak) continue;
      peak = loads[step];
      highest = step;
    }
    this.highestStep = highest;
  }

  stepAt(time: number): number {
    const { times } = this;
    let low = 0;
    for (let high = this.stepCount - 1; low < high;) {
      const middle = (low + high + 1) >> 1;
      if (times[middle] <= time) low = middle;
      else high = middle - 1;
    }
    return low;
  }

  /** Whether a step lies in a task's own compulsory part. */
  covers(task: number, step: number): boolean {
    const time = this.times[step];
    return this.partStart[task] <= time && time < this.partEnd[task];
  }

  /** Whether a task adds to the load at some time from `from` up to `to`. */
  loadsBetween(task: number, from: number, to: number): boolean {
    return this.demand[task] > 0 && this.partStart[task] < to && this.partEnd[task] > from;
  }

  override blame(task: number, into: IntStack): void {
    super.blame(task, into);
    into.push(this.heights[task]);
  }

  /** Replaces a task's part in the steps. */
  private patch(task: number, from: number, to: number, height: number): void {
    const { loads } = this;
    if (this.partStart[task] < Infinity) {
      const first = this.stepAt(this.partStart[task]);
      let end = first;
      while (this.times[end] < this.partEnd[task]) loads[end++] -= this.demand[task];
      this.removeEdge(end);
      this.removeEdge(first);
    }
    if (from === Infinity) return;
    const first = this.addEdge(from);
    for (let step = first, end = this.addEdge(to); step < end; step++) loads[step] += height;
  }

  /** Gives the step that starts at this time. */
  private addEdge(time: number): number {
    const { times, loads, edges } = this;
    let step = this.stepAt(time);
    if (times[step] < time) {
      for (let at = this.stepCount++; at > step; at--) this.copyStep(at, at + 1);
      step++;
      times[step] = time;
      loads[step] = loads[step - 1];
      edges[step] = 0;
    }
    edges[step]++;
    return step;
  }

  private removeEdge(step: number): void {
    if (--this.edges[step] > 0) return;
    for (let at = step, last = --this.stepCount; at <= last; at++) this.copyStep(at + 1, at);
  }

  private copyStep(from: number, to: number): void {
    const { times, loads, edges } = this;
    times[to] = times[from];
    loads[to] = loads[from];
    edges[to] = edges[from];
  }

  private sweep(partCount: number): void {
    const { demand, partStart, partEnd, times, loads, edges } = this;
    const starting = this.byPartStart.sorted();
    const ending = this.byPartEnd.sorted();
    let step = 0;
    for (let started = 0, ended = 0, load = 0; ended < partCount;) {
      const edgesBefore = started + ended;
      let time = partEnd[ending[ended]];
      if (started < partCount && partStart[starting[started]] < time) time = partStart[starting[started]];
      while (ended < partCount && partEnd[ending[ended]] === time) load -= demand[ending[ended++]];
      while (started < partCount && partStart[starting[started]] === time)
        load += demand[starting[started++]];
      times[++step] = time;
      loads[step] = load;
      edges[step] = started + ended - edgesBefore;
    }
    times[step + 1] = Infinity;
    this.stepCount = step + 1;
  }
}
