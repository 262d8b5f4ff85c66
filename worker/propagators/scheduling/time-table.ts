import type { IntStack } from "../../engine/int-stack.ts";
import { Event, Priority, type Propagator, type Watch } from "../../engine/propagator.ts";
import type { Store } from "../../engine/store.ts";
import type { Var } from "../../engine/variable.ts";
import { Profile } from "./profile.ts";
import type { Demand } from "./tasks.ts";

const NO_TASK = -1;

/**
 * The running tasks' heights never add up to more than `limit`. Time-tabling on starts, lengths, heights
 * and the limit (Baptiste, Le Pape and Nuijten, "Constraint-Based Scheduling", 2001). Whatever the horizon,
 * O(n log n) for the profile, and then the steps that each task crosses, for tasks near a change only.
 */
export class TimeTable implements Propagator {
  readonly priority = Priority.Linear;
  private readonly profile: Profile;
  private readonly hasChanged: Uint8Array;
  /** The room may have shrunk between these times since the last run. */
  private changedFrom = 0;
  private changedTo = 0;
  private capacity = 0;
  private faultyTask = NO_TASK;

  constructor(
    tasks: readonly Demand[],
    private readonly limit: Var,
  ) {
    this.profile = new Profile(tasks);
    this.hasChanged = new Uint8Array(tasks.length);
  }

  subscribe(watch: Watch): void {
    const { starts, lengths, heights, count } = this.profile;
    for (let task = 0; task < count; task++) {
      watch(starts[task], Event.Bounds, task);
      watch(lengths[task], Event.Min, task);
      watch(heights[task], Event.Min, task);
    }
    watch(this.limit, Event.Max, count);
  }

  propagate(store: Store): boolean {
    const { profile } = this;
    profile.read(store);
    this.takeChanges(store);
    this.faultyTask = NO_TASK;
    const peak = profile.loads[profile.highestStep];
    if (!store.setMin(this.limit, peak, NO_TASK)) return false;
    this.capacity = store.max(this.limit);
    const leastRoom = this.capacity - peak;
    for (let task = 0; task < profile.count; task++) {
      const mayMove = store.max(profile.heights[task]) > leastRoom && this.isNearChange(store, task);
      this.hasChanged[task] = 0;
      if (!mayMove || this.filter(store, task)) continue;
      this.faultyTask = task;
      return false;
    }
    return true;
  }

  blame(_store: Store, into: IntStack): void {
    const { profile, faultyTask } = this;
    const isOverload = faultyTask === NO_TASK;
    const from = isOverload ? profile.times[profile.highestStep] : profile.earliestStart[faultyTask];
    const to = isOverload ? from + 1 : profile.latestEnd[faultyTask];
    for (let task = 0; task < profile.count; task++)
      if (task === faultyTask || profile.loadsBetween(task, from, to)) profile.blame(task, into);
    into.push(this.limit);
  }

  private takeChanges(store: Store): void {
    const { latestStart, earliestEnd, count } = this.profile;
    let from = Infinity;
    let to = -Infinity;
    for (let task = store.nextChanged(); task >= 0; task = store.nextChanged()) {
      if (task === count) {
        this.hasChanged.fill(1);
        continue;
      }
      this.hasChanged[task] = 1;
      if (latestStart[task] >= earliestEnd[task]) continue;
      from = Math.min(from, latestStart[task]);
      to = Math.max(to, earliestEnd[task]);
    }
    this.changedFrom = from;
    this.changedTo = to;
  }

  private isNearChange(store: Store, task: number): boolean {
    const { profile, changedFrom, changedTo } = this;
    if (this.hasChanged[task] === 1) return true;
    if (profile.earliestStart[task] >= changedTo) return false;
    if (profile.latestStart[task] + store.max(profile.lengths[task]) <= changedFrom) return false;
    if (!store.isFixed(profile.heights[task]) || !store.isFixed(profile.lengths[task])) return true;
    return profile.earliestEnd[task] > changedFrom || profile.latestStart[task] < changedTo;
  }

  private filter(store: Store, task: number): boolean {
    const { profile } = this;
    const demand = profile.demand[task];
    const length = profile.lengths[task];
    if (demand > this.capacity) return store.setMax(length, 0, task);
    if (!store.isFixed(length) && demand > 0 && !this.shorten(store, task)) return false;
    if (profile.duration[task] === 0) return true;
    if (!store.isFixed(profile.heights[task]) && !this.lower(store, task)) return false;
    if (demand === 0 || profile.earliestStart[task] === profile.latestStart[task]) return true;
    const start = profile.starts[task];
    return (
      store.setMin(start, this.earliestFit(task, demand), task) &&
      store.setMax(start, this.latestFit(task), task)
    );
  }

  /** The first start at which a task fits with this height, or some time after its latest start. */
  private earliestFit(task: number, height: number): number {
    const { profile } = this;
    const { times, loads } = profile;
    const duration = profile.duration[task];
    const latest = profile.latestStart[task];
    const tolerated = this.capacity - height;
    const own = profile.demand[task];
    let start = profile.earliestStart[task];
    for (let step = profile.stepAt(start); times[step] < start + duration && start <= latest; step++) {
      if (loads[step] > tolerated && (loads[step] - own > tolerated || !profile.covers(task, step)))
        start = times[step + 1];
    }
    return Math.min(start, latest + 1);
  }

  private latestFit(task: number): number {
    const { profile } = this;
    const { times, loads } = profile;
    const duration = profile.duration[task];
    const earliest = profile.earliestStart[task];
    const tolerated = this.capacity - profile.demand[task];
    let start = profile.latestStart[task];
    for (
      let step = profile.stepAt(start + duration - 1);
      times[step + 1] > start && start >= earliest;
      step--
    )
      if (loads[step] > tolerated && !profile.covers(task, step)) start = times[step] - duration;
    return start;
  }

  /** A task cannot start after a full step that ends beyond its latest start, so it must end before it. */
  private shorten(store: Store, task: number): boolean {
    const { profile } = this;
    const { times, loads } = profile;
    const length = profile.lengths[task];
    const tolerated = this.capacity - profile.demand[task];
    const reach = profile.latestStart[task] + store.max(length);
    for (let step = profile.stepAt(profile.latestStart[task]); times[step] < reach; step++) {
      if (loads[step] > tolerated && !profile.covers(task, step))
        return store.setMax(length, Math.max(0, times[step] - profile.earliestStart[task]), task);
    }
    return true;
  }

  /** A height fits over the compulsory part, and stays at its least if the next one up fits nowhere. */
  private lower(store: Store, task: number): boolean {
    const { profile } = this;
    const height = profile.heights[task];
    const own = profile.demand[task];
    if (this.earliestFit(task, store.next(height, own)) > profile.latestStart[task])
      return store.setMax(height, own, task);
    let others = 0;
    for (let step = profile.stepAt(profile.latestStart[task]); profile.covers(task, step); step++)
      others = Math.max(others, profile.loads[step] - own);
    return store.setMax(height, this.capacity - others, task);
  }
}
