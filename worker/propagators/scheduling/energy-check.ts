import type { IntStack } from "../../engine/int-stack.ts";
import { Event, Priority, type Propagator, type Watch } from "../../engine/propagator.ts";
import type { Explanation } from "../../engine/reasons/explanation.ts";
import type { Fact } from "../../engine/reasons/fact.ts";
import type { Store } from "../../engine/store.ts";
import type { Var } from "../../engine/variable.ts";
import { Backoff } from "../backoff.ts";
import { EnergyReasons, noteWindow } from "./energy-reasons.ts";
import { Profile } from "./profile.ts";
import { TaskOrder } from "./task-order.ts";
import type { Demand } from "./tasks.ts";
import { ThetaTree } from "./theta-tree.ts";

/**
 * Fails when the tasks that lie between two times need more area than the limit and the compulsory parts
 * leave there. It only adds to a `TimeTable`. O(n log n): the overload check of Wolf and Schrader ("O(n log n)
 * Overload Checking for the Cumulative Constraint and Its Application", 2005), on the free area of Vilím's
 * "Timetable Edge Finding Filtering Algorithm for Discrete Cumulative Resources" (2011).
 */
export class EnergyCheck implements Propagator {
  readonly priority = Priority.Slow;
  private readonly profile: Profile;
  private readonly byEarliestStart: TaskOrder;
  private readonly byLatestEnd: TaskOrder;
  private readonly leafOf: Int32Array;
  private readonly tree: ThetaTree;
  /** The profile's area before each step. */
  private readonly areaBefore: Float64Array;
  private readonly reasons: EnergyReasons;
  private readonly backoff = new Backoff();
  private faultFrom = 0;
  private faultTo = 0;

  constructor(
    tasks: readonly Demand[],
    private readonly limit: Var,
  ) {
    this.profile = new Profile(tasks);
    this.byEarliestStart = new TaskOrder(this.profile.earliestStart);
    this.byLatestEnd = new TaskOrder(this.profile.latestEnd);
    this.leafOf = new Int32Array(tasks.length);
    this.tree = new ThetaTree(tasks.length);
    this.areaBefore = new Float64Array(this.profile.loads.length + 1);
    this.reasons = new EnergyReasons(this.profile, limit);
  }

  subscribe(watch: Watch): void {
    const { profile } = this;
    profile.subscribe(watch);
    for (let task = 0; task < profile.count; task++) watch(profile.heights[task], Event.Min);
    watch(this.limit, Event.Max);
  }

  propagate(store: Store): boolean {
    if (this.backoff.skips(store)) return true;
    const { profile, areaBefore } = this;
    profile.read(store);
    const { times, loads } = profile;
    for (let step = 2; step < profile.stepCount; step++)
      areaBefore[step] = areaBefore[step - 1] + loads[step - 1] * (times[step] - times[step - 1]);
    const holds = this.fits(store.max(this.limit));
    this.backoff.record(!holds);
    if (holds) return true;
    const { notebook } = store;
    return store.fail(notebook === undefined ? 0 : noteWindow(notebook, this.faultFrom, this.faultTo));
  }

  explain(fact: Fact, because: Explanation): void {
    this.reasons.explain(fact.detail, because);
  }

  blame(_store: Store, into: IntStack): void {
    const { profile, faultFrom, faultTo } = this;
    for (let task = 0; task < profile.count; task++) {
      if (profile.liesWithin(task, faultFrom, faultTo) || profile.loadsBetween(task, faultFrom, faultTo))
        profile.blame(task, into);
    }
    into.push(this.limit);
  }

  private fits(capacity: number): boolean {
    const { tree, leafOf } = this;
    const { duration, demand, earliestStart, latestStart, latestEnd } = this.profile;
    const taskAt = this.byEarliestStart.sorted();
    for (let leaf = 0; leaf < taskAt.length; leaf++) leafOf[taskAt[leaf]] = leaf;
    const order = this.byLatestEnd.sorted();
    tree.clear();
    for (let at = 0; at < order.length; at++) {
      const task = order[at];
      const unplaced = demand[task] * Math.min(duration[task], latestStart[task] - earliestStart[task]);
      if (unplaced === 0) continue;
      tree.insert(leafOf[task], this.freeAreaUpTo(earliestStart[task], capacity), unplaced);
      if (tree.envelope <= this.freeAreaUpTo(latestEnd[task], capacity)) continue;
      this.faultFrom = earliestStart[taskAt[tree.criticalLeaf()]];
      this.faultTo = latestEnd[task];
      return false;
    }
    return true;
  }

  /** Counted from an arbitrary origin: only differences mean anything. */
  private freeAreaUpTo(time: number, capacity: number): number {
    const { profile } = this;
    const step = profile.stepAt(time);
    const used = step === 0 ? 0 : this.areaBefore[step] + profile.loads[step] * (time - profile.times[step]);
    return capacity * time - used;
  }
}
