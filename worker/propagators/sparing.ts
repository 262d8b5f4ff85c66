import type { IntStack } from "../engine/int-stack.ts";
import type { Priority, Propagator, Watch } from "../engine/propagator.ts";
import type { Explanation } from "../engine/reasons/explanation.ts";
import type { Fact } from "../engine/reasons/fact.ts";
import type { Store } from "../engine/store.ts";
import { Backoff } from "./backoff.ts";

/** A whole propagator under a `Backoff`. Others must reject what it lets through, and it may have no tagged watches. */
export class Sparing implements Propagator {
  readonly priority: Priority;
  readonly idempotent: boolean;
  private readonly backoff = new Backoff();

  constructor(private readonly inner: Required<Pick<Propagator, "blame">> & Propagator) {
    this.priority = inner.priority;
    this.idempotent = inner.idempotent ?? false;
  }

  subscribe(watch: Watch): void {
    this.inner.subscribe(watch);
  }

  propagate(store: Store): boolean {
    if (this.backoff.skips(store)) return true;
    const changes = store.log.length;
    const holds = this.inner.propagate(store);
    this.backoff.record(!holds || store.log.length > changes);
    return holds;
  }

  explain(fact: Fact, because: Explanation): void {
    if (this.inner.explain) this.inner.explain(fact, because);
    else because.scope();
  }

  blame(store: Store, into: IntStack): void {
    this.inner.blame(store, into);
  }
}
