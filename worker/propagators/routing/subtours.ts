import type { IntStack } from "../../engine/int-stack.ts";
import { Event, Priority, type Propagator, type Watch } from "../../engine/propagator.ts";
import type { Explanation } from "../../engine/reasons/explanation.ts";
import { Atom, type Fact } from "../../engine/reasons/fact.ts";
import type { Store } from "../../engine/store.ts";
import { indices, NO_VARIABLE, type Indices, type Var } from "../../engine/variable.ts";

const NO_NODE = -1;

/** The detail of a failure that no path is at fault for. Any other detail is where a path or a cycle starts. */
const enum Fault {
  TooFewLeft = -1,
  /** Less the node that two arcs enter. */
  EnteredTwice = -2,
}

/**
 * The nodes that are not their own successors form one cycle, of at least `size` nodes. A path may not
 * close while it lacks a node that must be visited, and once it closes the others are left out. O(n)
 * (Caseau and Laburthe, "Solving Small TSPs with Constraints", 1997).
 */
export class Subtours implements Propagator {
  readonly priority = Priority.Linear;
  private readonly successors: Indices<Var>;
  private readonly mayBeLeftOut: boolean[];
  /** The arcs that were fixed when this run began. */
  private readonly next: Int32Array;
  private readonly isEntered: Uint8Array;
  private readonly isRequired: Uint8Array;
  private readonly isWalked: Uint8Array;
  private readonly isOnPath: Uint8Array;
  private requiredCount = 0;
  private faultyPath = NO_NODE;

  /** Successors take the values `first` to `first + n - 1`. */
  constructor(
    store: Store,
    successors: readonly Var[],
    private readonly first: number,
    private readonly size: Var,
  ) {
    this.successors = indices(successors);
    this.mayBeLeftOut = successors.map((x, node) => store.contains(x, first + node));
    this.next = new Int32Array(successors.length);
    this.isEntered = new Uint8Array(successors.length);
    this.isRequired = new Uint8Array(successors.length);
    this.isOnPath = new Uint8Array(successors.length);
    this.isWalked = new Uint8Array(successors.length);
  }

  subscribe(watch: Watch): void {
    this.mayBeLeftOut.forEach((may, node) => watch(this.successors[node], may ? Event.Any : Event.Fixed));
    watch(this.size, Event.Min);
  }

  propagate(store: Store): boolean {
    const { next, isEntered, isWalked } = this;
    this.faultyPath = NO_NODE;
    if (!this.readArcs(store)) return false;
    let leftOut = 0;
    for (let node = 0; node < next.length; node++) {
      if (next[node] === node) leftOut++;
      else if (next[node] !== NO_NODE && isEntered[node] === 0 && !this.keepOpen(store, node)) return false;
    }
    for (let node = 0; node < next.length; node++)
      if (next[node] !== NO_NODE && next[node] !== node && isWalked[node] === 0)
        return this.close(store, node);
    return next.length - leftOut >= store.min(this.size) || store.fail(Fault.TooFewLeft);
  }

  /** The arcs of the path and, unless it is a cycle that leaves a node out, why it is not enough. */
  explain({ kind, x, detail }: Fact, because: Explanation): void {
    if (detail === Fault.TooFewLeft) return this.explainLeftOut(because);
    if (detail < 0) return this.explainArcsInto(because, Fault.EnteredTwice - detail);
    const length = this.explainPath(because, detail, kind === Atom.Differs ? x : NO_VARIABLE);
    if (kind === Atom.Equals || length < because.rootMin(this.size)) return;
    const missed = this.requiredOffPath(because);
    if (missed === NO_NODE) because.atLeast(this.size, length + 1);
    else because.differs(this.successors[missed], this.first + missed);
  }

  blame(_store: Store, into: IntStack): void {
    const { successors, next, faultyPath } = this;
    if (faultyPath === NO_NODE) for (let node = 0; node < next.length; node++) into.push(successors[node]);
    for (let node = faultyPath; node !== NO_NODE; node = next[node] === faultyPath ? NO_NODE : next[node])
      into.push(successors[node]);
  }

  /** Follows the arcs to the node whose successor is `open`, or once round. Gives the number of nodes. */
  private explainPath(because: Explanation, head: number, open: Var): number {
    const { successors, isOnPath } = this;
    let length = 0;
    isOnPath.fill(0);
    for (let node = head; isOnPath[node] === 0; node = because.min(successors[node]) - this.first) {
      isOnPath[node] = 1;
      length++;
      if (successors[node] === open) break;
      because.value(successors[node]);
    }
    return length;
  }

  /** One that the model itself requires if possible, as that costs no atom. */
  private requiredOffPath(because: Explanation): number {
    const { successors, isOnPath, mayBeLeftOut } = this;
    let found = NO_NODE;
    for (let node = 0; node < successors.length; node++) {
      if (isOnPath[node] === 1) continue;
      if (!mayBeLeftOut[node]) return node;
      if (found === NO_NODE && !because.contains(successors[node], this.first + node)) found = node;
    }
    return found;
  }

  private explainLeftOut(because: Explanation): void {
    const { successors } = this;
    let left = successors.length;
    for (let node = 0; node < successors.length; node++) if (this.explainArc(because, node, node)) left--;
    because.atLeast(this.size, left + 1);
  }

  private explainArcsInto(because: Explanation, target: number): void {
    for (let node = 0; node < this.successors.length; node++) this.explainArc(because, node, target);
  }

  /** Gives the arc if it was fixed, and tells whether it was. */
  private explainArc(because: Explanation, node: number, target: number): boolean {
    const x = this.successors[node];
    const wasFixed = because.isFixed(x) && because.min(x) === this.first + target;
    if (wasFixed) because.value(x);
    return wasFixed;
  }

  /** False if two nodes have one successor. */
  private readArcs(store: Store): boolean {
    const { successors, next, isEntered, isRequired, first } = this;
    isEntered.fill(0);
    this.isWalked.fill(0);
    this.requiredCount = 0;
    for (let node = 0; node < next.length; node++) {
      const x = successors[node];
      isRequired[node] = this.mayBeLeftOut[node] && store.contains(x, first + node) ? 0 : 1;
      this.requiredCount += isRequired[node];
      next[node] = store.isFixed(x) ? store.min(x) - first : NO_NODE;
      if (next[node] !== NO_NODE && isEntered[next[node]]++ > 0)
        return store.fail(Fault.EnteredTwice - next[node]);
    }
    return true;
  }

  private keepOpen(store: Store, head: number): boolean {
    const { next } = this;
    let tail = head;
    let length = 1;
    for (; next[tail] !== NO_NODE; tail = next[tail], length++) this.isWalked[tail] = 1;
    const required = length - 1 + this.isRequired[tail];
    if (required === this.requiredCount && length >= store.min(this.size)) return true;
    if (store.remove(this.successors[tail], this.first + head, head)) return true;
    this.faultyPath = head;
    return false;
  }

  private close(store: Store, start: number): boolean {
    const { next, isWalked: isOnCycle } = this;
    this.faultyPath = start;
    isOnCycle.fill(0);
    let length = 0;
    for (let node = start; isOnCycle[node] === 0; node = next[node], length++) isOnCycle[node] = 1;
    for (let node = 0; node < next.length; node++)
      if (isOnCycle[node] === 0 && !store.fix(this.successors[node], this.first + node, start)) return false;
    return length >= store.min(this.size) || store.fail(start);
  }
}
