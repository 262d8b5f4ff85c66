import type { Store } from "../../engine/store.ts";
import { indices, type Indices, type Var } from "../../engine/variable.ts";

const enum Limit {
  /** Only this many of the newest variables compete, so that taking one stays O(1). */
  Candidates = 48,
}

/** Variables waiting to have their neighbours revised. A small domain prunes most and fails soonest. */
export class SmallestFirstQueue {
  length = 0;
  private readonly waiting: Indices<Var>;
  private readonly isWaiting: Uint8Array;

  constructor(variableCount: number) {
    this.waiting = indices(new Array<Var>(variableCount));
    this.isWaiting = new Uint8Array(variableCount);
  }

  add(x: Var): void {
    if (this.isWaiting[x] === 1) return;
    this.isWaiting[x] = 1;
    this.waiting[this.length++] = x;
  }

  take(store: Store): Var {
    const { waiting } = this;
    const last = --this.length;
    let best = last;
    let bestSize = store.size(waiting[last]);
    for (let at = last - 1, stop = Math.max(0, last - Limit.Candidates); at >= stop && bestSize > 1; at--) {
      const size = store.size(waiting[at]);
      if (size >= bestSize) continue;
      best = at;
      bestSize = size;
    }
    const x = waiting[best];
    waiting[best] = waiting[last];
    this.isWaiting[x] = 0;
    return x;
  }

  clear(): void {
    while (this.length > 0) this.isWaiting[this.waiting[--this.length]] = 0;
  }
}
