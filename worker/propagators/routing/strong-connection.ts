import { Event, Priority, type Propagator, type Watch } from "../../engine/propagator.ts";
import type { Explanation } from "../../engine/reasons/explanation.ts";
import { Atom, type Fact } from "../../engine/reasons/fact.ts";
import type { Store } from "../../engine/store.ts";
import { indices, type Indices, type Var } from "../../engine/variable.ts";
import { Backoff } from "../backoff.ts";
import { Reach } from "./reach.ts";

const NO_NODE = -1;

/** The note of a cut arc. The detail of a node left out is just the root. */
const enum Cut {
  Root,
  Skipped,
}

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
  /** A node of that subtree that must be visited. */
  private skipped = 0;
  private root = 0;
  private hasPruned = false;
  private readonly backoff = new Backoff();
  private readonly reach: Reach;

  /** Successors take the values `first` to `first + n - 1`. */
  constructor(
    successors: readonly Var[],
    private readonly first: number,
  ) {
    this.successors = indices(successors);
    this.reach = new Reach(this.successors, first);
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

  explain(fact: Fact, because: Explanation): void {
    if (fact.kind === Atom.Equals) this.explainLeftOut(because, fact.value - this.first, fact.detail);
    else this.explainCut(fact, because);
  }

  /** The node did not lead to the root, or the root did not lead to it. */
  private explainLeftOut(because: Explanation, node: number, root: number): void {
    const { reach } = this;
    reach.clear();
    if (!reach.spread(because, node, root)) {
      reach.clear();
      reach.spread(because, root, NO_NODE);
    }
    reach.explainClosed(because);
    this.explainRequired(because, root);
  }

  /** Short of the root, the arc did not lead to the skipped node, nor that node to the arc. */
  private explainCut({ x, value, detail }: Fact, because: Explanation): void {
    const { reach } = this;
    const root = because.notebook.read(detail, Cut.Root);
    const skipped = because.notebook.read(detail, Cut.Skipped);
    reach.stopAt(root);
    reach.spread(because, value - this.first, NO_NODE);
    reach.explainClosed(because);
    if (x !== this.successors[root]) {
      reach.spread(because, skipped, NO_NODE);
      reach.explainClosed(because);
    }
    this.explainRequired(because, root);
    this.explainRequired(because, skipped);
  }

  private explainRequired(because: Explanation, node: number): void {
    because.differs(this.successors[node], this.first + node);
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
    for (let at = visit; at < this.reachedCount && this.floor < visit; at++) {
      if (!this.isRequired(store, reached[at])) continue;
      this.floor = visit;
      this.skipped = reached[at];
    }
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
    if (!store.contains(x, value)) return true;
    this.hasPruned = true;
    const { notebook } = store;
    const note = notebook?.begin();
    notebook?.write(this.root);
    notebook?.write(this.skipped);
    return store.remove(x, value, note);
  }
}
