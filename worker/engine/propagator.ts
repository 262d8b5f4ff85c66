import type { IntLists } from "./int-lists.ts";
import type { IntStack } from "./int-stack.ts";
import type { ClauseSink } from "./reasons/clause-sink.ts";
import type { Explanation } from "./reasons/explanation.ts";
import type { Fact } from "./reasons/fact.ts";
import type { Relaxation } from "./relaxation.ts";
import type { Store } from "./store.ts";
import type { Var } from "./variable.ts";

export type PropagatorId = number & { readonly brand: "PropagatorId" };

/** The cause of a change that no propagator made: a decision, a refutation or a fact of the model. */
export const NO_PROPAGATOR = -1 as PropagatorId;

/** What wakes a propagator. A variable that becomes fixed raises `Min` or `Max` only if that bound moved. */
export const enum Event {
  Any = 1,
  Min = 2,
  Max = 4,
  Bounds = 6,
  Fixed = 8,
}

/** Cheaper propagators reach their fixpoint before a dearer one runs. */
export const enum Priority {
  Immediate,
  Constant,
  Linear,
  Quadratic,
  Slow,
  Count,
}

/**
 * Asks to be woken by a variable. With a tag (0 or more), `Store.nextChanged` tells which watches fired;
 * on the first run, all of them have.
 */
export type Watch = (x: Var, event: Event, tag?: number) => void;

export interface Propagator {
  readonly priority: Priority;
  /** Whether one run reaches a fixpoint, so that its own changes need not wake it or be reported to it. */
  readonly idempotent?: boolean;
  /**
   * Makes this a *network*: many small constraints of one kind, kept as lists on the variables rather than
   * as an object each. The detail of each change or failure is the member that caused it.
   */
  readonly memberScopes?: IntLists<Var>;
  /** Called once, when posted. The watched variables are the propagator's scope. */
  subscribe(watch: Watch): void;
  /** False on failure. When its scope is fixed, it must fail unless the constraint holds. */
  propagate(store: Store): boolean;
  /** Right after a failure, pushes the variables at fault. Without this, the whole scope is blamed. */
  blame?(store: Store, into: IntStack): void;
  /**
   * Gives atoms that held when the fact was inferred, and that imply it. This may come long after, so it reads
   * domains through `because` alone, and none of its own changing state. Without it, its scope's domains are the reason.
   */
  explain?(fact: Fact, because: Explanation): void;
  /** Gives linear inequalities that it implies on the present domains, so that a cycle through it can be cut short. */
  relax?(store: Store, into: Relaxation): void;
  /** Under learning, may add clauses that say all that it does. If it gives true, it never runs again. */
  toClauses?(store: Store, sink: ClauseSink): boolean;
}
