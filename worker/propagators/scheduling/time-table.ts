import type { IntStack } from "../../engine/int-stack.ts";
import { Event, Priority, type Propagator, type Watch } from "../../engine/propagator.ts";
import type { Explanation } from "../../engine/reasons/explanation.ts";
import type { Fact } from "../../engine/reasons/fact.ts";
import type { Notebook } from "../../engine/reasons/notebook.ts";
import type { Store } from "../../engine/store.ts";
import type { WideCell } from "../../engine/trail.ts";
import type { Var } from "../../engine/variable.ts";
import { noteSpan } from "./noted-times.ts";
import { Profile } from "./profile.ts";
import { NO_TASK, type Demand } from "./tasks.ts";
import { noteRule, Rule, TimeTableReasons } from "./time-table-reasons.ts";

const NO_STEP = -1;

/**
 * The running tasks' heights never add up to more than `limit`. Time-tabling on starts, lengths, heights
 * and the limit (Baptiste, Le Pape and Nuijten, "Constraint-Based Scheduling", 2001). Whatever the horizon,
 * O(n log n) for the profile, and then the steps that each task crosses, for tasks near a change only.
 */
export class TimeTable implements Propagator {
  readonly priority = Priority.Linear;
  private readonly profile: Profile;
  private readonly reasons: TimeTableReasons;
  private readonly hasChanged: Uint8Array;
  /** The room may have shrunk between these times since the last run. */
  private changedFrom = 0;
  private changedTo = 0;
  private runCount = 0;
  /** The latest run on this branch. If that is the latest of all, the profile lacks only the changes since. */
  private readonly latestRun: WideCell;
  private capacity = 0;
  private faultyTask = NO_TASK;

  constructor(
    store: Store,
    tasks: readonly Demand[],
    private readonly limit: Var,
  ) {
    this.profile = new Profile(tasks);
    this.reasons = new TimeTableReasons(this.profile, limit);
    this.latestRun = store.trail.newWideCell(-1);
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
    this.takeChanges(store);
    this.faultyTask = NO_TASK;
    const peak = profile.loads[profile.highestStep];
    if (peak > store.min(this.limit)) {
      const note = this.note(store, Rule.Peak, NO_TASK, profile.highestStep);
      if (!store.setMin(this.limit, peak, note)) return false;
    }
    this.capacity = store.max(this.limit);
    const leastRoom = this.capacity - peak;
    for (let task = 0; task < profile.count; task++) {
      const mayMove = this.isNearChange(store, task) && store.max(profile.heights[task]) > leastRoom;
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

  explain(fact: Fact, because: Explanation): void {
    this.reasons.explain(fact, because);
  }

  private note({ notebook }: Store, rule: Rule, task: number, step: number): number {
    if (notebook === undefined) return 0;
    const note = noteRule(notebook, rule, task);
    if (step !== NO_STEP) noteSpan(notebook, this.profile.times[step], this.profile.times[step + 1]);
    return note;
  }

  private cap(store: Store, x: Var, max: number, rule: Rule, task: number, step: number): boolean {
    return max >= store.max(x) || store.setMax(x, max, this.note(store, rule, task, step));
  }

  private takeChanges(store: Store): void {
    const { profile } = this;
    const { latestStart, earliestEnd, count } = profile;
    const isCurrent = store.trail.getWide(this.latestRun) === this.runCount;
    store.trail.setWide(this.latestRun, ++this.runCount);
    if (!isCurrent) profile.read(store);
    let from = Infinity;
    let to = -Infinity;
    for (let task = store.nextChanged(); task >= 0; task = store.nextChanged()) {
      if (task === count) {
        this.hasChanged.fill(1);
        continue;
      }
      this.hasChanged[task] = 1;
      if (isCurrent) profile.readTask(store, task);
      if (latestStart[task] >= earliestEnd[task]) continue;
      from = Math.min(from, latestStart[task]);
      to = Math.max(to, earliestEnd[task]);
    }
    profile.update();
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
    if (demand > this.capacity) return this.cap(store, length, 0, Rule.TooTall, task, NO_STEP);
    if (!store.isFixed(length) && demand > 0 && !this.shorten(store, task)) return false;
    if (profile.duration[task] === 0) return true;
    if (!store.isFixed(profile.heights[task]) && !this.lower(store, task)) return false;
    if (demand === 0 || profile.earliestStart[task] === profile.latestStart[task]) return true;
    if (store.notebook !== undefined) return this.delay(store, task) && this.advance(store, task);
    const start = profile.starts[task];
    return (
      store.setMin(start, this.earliestFit(task, demand, undefined)) &&
      store.setMax(start, this.latestFit(task))
    );
  }

  /** Moves a task past the last full step that it meets, until it meets none. Each move has a short reason of its own. */
  private delay(store: Store, task: number): boolean {
    const { profile } = this;
    const { times, loads } = profile;
    const duration = profile.duration[task];
    const tolerated = this.capacity - profile.demand[task];
    let start = profile.earliestStart[task];
    for (let step = profile.stepAt(start); ;) {
      let full = NO_STEP;
      for (; times[step] < start + duration; step++)
        if (loads[step] > tolerated && !profile.covers(task, step)) full = step;
      if (full === NO_STEP) return true;
      start = times[full + 1];
      if (!store.setMin(profile.starts[task], start, this.note(store, Rule.Delay, task, full))) return false;
    }
  }

  private advance(store: Store, task: number): boolean {
    const { profile } = this;
    const { times, loads } = profile;
    const duration = profile.duration[task];
    const tolerated = this.capacity - profile.demand[task];
    let start = profile.latestStart[task];
    for (let step = profile.stepAt(start + duration - 1); ;) {
      let full = NO_STEP;
      for (; times[step + 1] > start; step--)
        if (loads[step] > tolerated && !profile.covers(task, step)) full = step;
      if (full === NO_STEP) return true;
      start = times[full] - duration;
      if (!this.cap(store, profile.starts[task], start, Rule.Advance, task, full)) return false;
    }
  }

  /**
   * The first start at which a task fits with this height, or some time after its latest start. The steps in
   * its way go on the open note, if there is one.
   */
  private earliestFit(task: number, height: number, notebook: Notebook | undefined): number {
    const { profile } = this;
    const { times, loads } = profile;
    const duration = profile.duration[task];
    const latest = profile.latestStart[task];
    const tolerated = this.capacity - height;
    const own = profile.demand[task];
    let start = profile.earliestStart[task];
    for (let step = profile.stepAt(start); times[step] < start + duration && start <= latest; step++) {
      if (loads[step] <= tolerated || (loads[step] - own <= tolerated && profile.covers(task, step)))
        continue;
      start = times[step + 1];
      if (notebook !== undefined) noteSpan(notebook, times[step], start);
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
      if (loads[step] <= tolerated || profile.covers(task, step)) continue;
      const longest = Math.max(0, times[step] - profile.earliestStart[task]);
      return this.cap(store, length, longest, Rule.Shorten, task, step);
    }
    return true;
  }

  /** A height fits over the compulsory part, and stays at its least if the next one up fits nowhere. */
  private lower(store: Store, task: number): boolean {
    const { profile } = this;
    const height = profile.heights[task];
    const own = profile.demand[task];
    let others = 0;
    let fullest = NO_STEP;
    for (let step = profile.stepAt(profile.latestStart[task]); profile.covers(task, step); step++) {
      if (profile.loads[step] - own <= others) continue;
      others = profile.loads[step] - own;
      fullest = step;
    }
    const rule = fullest === NO_STEP ? Rule.UnderLimit : Rule.OnTop;
    if (!this.cap(store, height, this.capacity - others, rule, task, fullest)) return false;
    if (store.max(height) <= own) return true;
    const next = store.next(height, own);
    if (this.earliestFit(task, next, undefined) <= profile.latestStart[task]) return true;
    const note = this.note(store, Rule.FitsNowhere, task, NO_STEP);
    if (store.notebook !== undefined) this.earliestFit(task, next, store.notebook);
    return store.setMax(height, own, note);
  }
}
