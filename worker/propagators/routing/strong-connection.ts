import { Event, Priority, type Propagator, type Watch } from "../../engine/propagator.ts";
import type { Store } from "../../engine/store.ts";
import { indices, type Indices, type Var } from "../../engine/variable.ts";
import { Backoff } from "../backoff.ts";

const NO_NODE = -1;

const enum Visit {
  NotYet = -1,
  /** Greater than any other, so that an arc to such a node leads nowhere. */
  LeftOut = 0x3fffffff,
}

/**
 * A circuit stays within the strongly connected component of any node that it must visit. It also takes the
 * subtrees of a depth-first search from that node in reverse order, so no arc may skip one that it must
 * enter. It only adds to `Subtours`. O(arcs) (Francis and Stuckey, "Explaining Circuit Propagation", 2014).
 */
export class StrongConnection implements Propagator {
  readonly priority = Priority.Slow;
  private readonly successors: Indices<Var>;
  /** Tarjan's numbers: when each node was reached, and the earliest that its subtree leads back to. */
  private readonly visits: Int32Array;
  private readonly lowLinks: Int32Array;
  private readonly parents: Int32Array;
  private readonly lastTried: Float64Array;
  /** The nodes reached and not left out, in that order. */
  private readonly reached: Int32Array;
  private reachedCount = 0;
  /** The first visit of the latest finished subtree that must be entered. */
  private floor = 0;
  private root = 0;
  private hasPruned = false;
  private readonly backoff = new Backoff();

  /** Successors take the values `first` to `first + n - 1`. */
  constructor(
    successors: readonly Var[],
    private readonly first: number,
  ) {
    this.successors = indices(successors);
    this.visits = new Int32Array(successors.length);
    this.lowLinks = new Int32Array(successors.length);
    this.parents = new Int32Array(successors.length);
    this.lastTried = new Float64Array(successors.length);
    this.reached = new Int32Array(successors.length);
  }

  subscribe(watch: Watch): void {
    for (let node = 0; node < this.successors.length; node++) watch(this.successors[node], Event.Any);
  }

  propagate(store: Store): boolean {
    if (this.backoff.skips(store) || !this.chooseRoot(store)) return true;
    this.hasPruned = false;
    const holds = this.explore(store) && this.trim(store);
    this.backoff.record(this.hasPruned || !holds);
    return holds;
  }

  /** Each root shows other arcs to be useless, so they take turns. */
  private chooseRoot(store: Store): boolean {
    const { successors } = this;
    let root = NO_NODE;
    for (let step = 1; step <= successors.length; step++) {
      const node = (this.root + step) % successors.length;
      if (!this.isRequired(store, node)) continue;
      root = node;
      if (!store.isFixed(successors[node])) break;
    }
    if (root !== NO_NODE) this.root = root;
    return root !== NO_NODE;
  }

  private explore(store: Store): boolean {
    const { successors, visits, lowLinks, lastTried, first, root } = this;
    visits.fill(Visit.NotYet);
    this.reachedCount = 0;
    this.floor = 0;
    this.enter(root, NO_NODE);
    for (let node = root; ;) {
      const x = successors[node];
      const value = store.next(x, lastTried[node]);
      if (value > store.max(x)) {
        if (node === root) return true;
        if (!this.leave(store, node)) return false;
        node = this.parents[node];
        continue;
      }
      lastTried[node] = value;
      const target = value - first;
      if (visits[target] === Visit.NotYet) {
        this.enter(target, node);
        node = target;
      } else if (visits[target] >= this.floor) lowLinks[node] = Math.min(lowLinks[node], visits[target]);
      else if (!this.cut(store, x, value)) return false;
    }
  }

  private enter(node: number, parent: number): void {
    this.visits[node] = this.lowLinks[node] = this.reachedCount;
    this.reached[this.reachedCount++] = node;
    this.parents[node] = parent;
    this.lastTried[node] = this.first - 1;
  }

  private leave(store: Store, node: number): boolean {
    const { lowLinks, reached } = this;
    const visit = this.visits[node];
    const parent = this.parents[node];
    if (lowLinks[node] === visit) {
      while (this.reachedCount > visit) if (!this.leaveOut(store, reached[--this.reachedCount])) return false;
      return true;
    }
    lowLinks[parent] = Math.min(lowLinks[parent], lowLinks[node]);
    if (parent !== this.root) return true;
    for (let at = visit; at < this.reachedCount && this.floor < visit; at++)
      if (this.isRequired(store, reached[at])) this.floor = visit;
    return true;
  }

  /** Leaves out what was not reached, and cuts the root's arcs that skip a subtree. */
  private trim(store: Store): boolean {
    const { visits } = this;
    const x = this.successors[this.root];
    for (let node = 0; node < visits.length; node++) {
      if (visits[node] === Visit.NotYet && !this.leaveOut(store, node)) return false;
      if (visits[node] < this.floor && !this.cut(store, x, this.first + node)) return false;
    }
    return true;
  }

  private isRequired(store: Store, node: number): boolean {
    return !store.contains(this.successors[node], this.first + node);
  }

  private leaveOut(store: Store, node: number): boolean {
    this.visits[node] = Visit.LeftOut;
    this.hasPruned ||= !store.isFixed(this.successors[node]);
    return store.fix(this.successors[node], this.first + node, this.root);
  }

  private cut(store: Store, x: Var, value: number): boolean {
    this.hasPruned ||= store.contains(x, value);
    return store.remove(x, value, this.root);
  }
}
