import type { IntStack } from "../../engine/int-stack.ts";
import { Event, Priority, type Propagator, type Watch } from "../../engine/propagator.ts";
import type { Store } from "../../engine/store.ts";
import { indices, type Indices, type Var } from "../../engine/variable.ts";

const NO_NODE = -1;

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
    return next.length - leftOut >= store.min(this.size);
  }

  blame(_store: Store, into: IntStack): void {
    const { successors, next, faultyPath } = this;
    if (faultyPath === NO_NODE) for (let node = 0; node < next.length; node++) into.push(successors[node]);
    for (let node = faultyPath; node !== NO_NODE; node = next[node] === faultyPath ? NO_NODE : next[node])
      into.push(successors[node]);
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
      if (next[node] !== NO_NODE && isEntered[next[node]]++ > 0) return false;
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
    return length >= store.min(this.size);
  }
}
