import type { IntStack } from "../../engine/int-stack.ts";
import { Priority, type Propagator, type Watch } from "../../engine/propagator.ts";
import type { Explanation } from "../../engine/reasons/explanation.ts";
import type { Fact } from "../../engine/reasons/fact.ts";
import type { Store } from "../../engine/store.ts";
import { Backoff } from "../backoff.ts";
import { DisjunctiveReasons, Rule } from "./disjunctive-reasons.ts";
import { TaskOrder } from "./task-order.ts";
import { NO_TASK, Windows, type Direction, type Task } from "./tasks.ts";
import { ThetaLambdaTree } from "./theta-lambda-tree.ts";
import { ThetaTree } from "./theta-tree.ts";

/**
 * No two tasks run at once. Overload checking, edge-finding and detectable precedences, on the earliest
 * starts of one direction; O(n log n) (Vilím, "Global Constraints in Scheduling", 2007). It only adds to
 * whatever keeps each pair apart.
 */
export class Disjunctive implements Propagator {
  readonly priority = Priority.Quadratic;
  private readonly windows: Windows;
  private readonly byEarliestStart: TaskOrder;
  private readonly byLatestStart: TaskOrder;
  private readonly byEarliestEnd: TaskOrder;
  private readonly byLatestEnd: TaskOrder;
  private readonly leafOf: Int32Array;
  private readonly predecessors: ThetaTree;
  private readonly tree: ThetaLambdaTree;
  private readonly reasons: DisjunctiveReasons;
  private readonly backoff = new Backoff();
  private hasPruned = false;
  /** The tasks between these times caused the latest failure. */
  private faultFrom = 0;
  private faultTo = 0;

  constructor(tasks: readonly Task[], direction: Direction) {
    this.windows = new Windows(tasks, direction);
    this.byEarliestStart = new TaskOrder(this.windows.earliestStart);
    this.byLatestStart = new TaskOrder(this.windows.latestStart);
    this.byEarliestEnd = new TaskOrder(this.windows.earliestEnd);
    this.byLatestEnd = new TaskOrder(this.windows.latestEnd);
    this.leafOf = new Int32Array(tasks.length);
    this.predecessors = new ThetaTree(tasks.length);
    this.tree = new ThetaLambdaTree(tasks.length);
    this.reasons = new DisjunctiveReasons(this.windows, direction);
  }

  subscribe(watch: Watch): void {
    this.windows.subscribe(watch);
  }

  propagate(store: Store): boolean {
    if (this.backoff.skips(store)) return true;
    this.windows.read(store);
    const taskAt = this.byEarliestStart.sorted();
    for (let leaf = 0; leaf < taskAt.length; leaf++) this.leafOf[taskAt[leaf]] = leaf;
    this.hasPruned = false;
    const holds = this.findEdges(store, taskAt) && this.detectPrecedences(store, taskAt);
    this.backoff.record(this.hasPruned || !holds);
    return holds;
  }

  blame(_store: Store, into: IntStack): void {
    const { windows } = this;
    for (let task = 0; task < windows.count; task++)
      if (windows.liesWithin(task, this.faultFrom, this.faultTo)) windows.blame(task, into);
  }

  explain(fact: Fact, because: Explanation): void {
    this.reasons.explain(fact, because);
  }

  /** A task that cannot be done, along with a set, by that set's deadline comes after all of the set. */
  private findEdges(store: Store, taskAt: Int32Array): boolean {
    const { tree, leafOf } = this;
    const { duration, earliestStart, latestEnd } = this.windows;
    tree.clear();
    for (let task = 0; task < leafOf.length; task++)
      if (duration[task] > 0) tree.place(leafOf[task], earliestStart[task], duration[task]);
    tree.build();
    const order = this.byLatestEnd.sorted();
    for (let at = order.length - 1; at >= 0; at--) {
      const last = order[at];
      if (duration[last] === 0) continue;
      const deadline = latestEnd[last];
      if (tree.envelope > deadline) {
        store.fail(this.note(store, Rule.Overload, NO_TASK, deadline));
        return this.fail(earliestStart[taskAt[tree.criticalLeaf()]], deadline);
      }
      while (tree.greyEnvelope > deadline) {
        const leaf = tree.responsibleLeaf();
        if (!this.delay(store, Rule.Edge, taskAt[leaf], tree.envelope, deadline))
          return this.fail(-Infinity, Infinity);
        tree.removeGrey(leaf);
      }
      tree.makeGrey(leafOf[last]);
    }
    return true;
  }

  /** A task comes after all those that must start before it can end. */
  private detectPrecedences(store: Store, taskAt: Int32Array): boolean {
    const { predecessors, leafOf } = this;
    const { duration, earliestStart, latestStart, earliestEnd } = this.windows;
    const order = this.byEarliestEnd.sorted();
    const waiting = this.byLatestStart.sorted();
    predecessors.clear();
    for (let at = 0, next = 0; at < order.length; at++) {
      const task = order[at];
      if (duration[task] === 0) continue;
      for (; next < waiting.length && latestStart[waiting[next]] < earliestEnd[task]; next++) {
        const other = waiting[next];
        if (duration[other] > 0) predecessors.insert(leafOf[other], earliestStart[other], duration[other]);
      }
      if (predecessors.envelope <= earliestStart[task]) continue;
      const time = predecessors.envelopeWithout(leafOf[task]);
      if (this.delay(store, Rule.Precedence, task, time, earliestEnd[task] - 1)) continue;
      const from = earliestStart[taskAt[predecessors.criticalLeaf()]];
      return this.fail(Math.min(from, earliestStart[task]), Infinity);
    }
    return true;
  }

  private delay(store: Store, rule: Rule, task: number, time: number, deadline: number): boolean {
    if (time <= this.windows.earliestStart[task]) return true;
    this.hasPruned = true;
    return this.windows.delay(store, task, time, this.note(store, rule, task, deadline));
  }

  private note({ notebook }: Store, rule: Rule, task: number, deadline: number): number {
    if (notebook === undefined) return 0;
    return this.reasons.note(notebook, rule, task, deadline, this.byEarliestStart.sorted());
  }

  private fail(from: number, to: number): false {
    this.faultFrom = from;
    this.faultTo = to;
    return false;
  }
}
