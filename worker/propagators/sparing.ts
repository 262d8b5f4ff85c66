import type { IntStack } from "../engine/int-stack.ts";
import type { Priority, Propagator, Watch } from "../engine/propagator.ts";
import type { Store } from "../engine/store.ts";

const enum Patience {
  /** One more call is skipped between runs for every 2^this fruitless runs. */
  Shift = 5,
  MostFruitless = 63 << Shift,
}

/**
 * Runs a costly propagator less often while it finds nothing, and always at the root. One that
 * prunes on one run in ten is hardly ever skipped. It must be redundant, so that others reject what it lets through, and have no tagged watches.
 */
export class Sparing implements Propagator {
  readonly priority: Priority;
  readonly idempotent: boolean;
  private fruitless = 0;
  private toSkip = 0;

  constructor(private readonly inner: Required<Pick<Propagator, "blame">> & Propagator) {
    this.priority = inner.priority;
    this.idempotent = inner.idempotent ?? false;
  }

  subscribe(watch: Watch): void {
    this.inner.subscribe(watch);
  }

  propagate(store: Store): boolean {
    if (this.toSkip-- > 0 && store.depth > 0) return true;
    const changes = store.log.length;
    const holds = this.inner.propagate(store);
    const isFruitful = !holds || store.log.length > changes;
    this.fruitless = isFruitful ? this.fruitless >> 1 : Math.min(this.fruitless + 1, Patience.MostFruitless);
    this.toSkip = isFruitful ? 0 : this.fruitless >> Patience.Shift;
    return holds;
  }

  blame(store: Store, into: IntStack): void {
    this.inner.blame(store, into);
  }
}
