import { withRoom } from "../int-stack.ts";
import { NO_PROPAGATOR, type PropagatorId } from "../propagator.ts";
import type { Store } from "../store.ts";
import { NO_VARIABLE, type Var } from "../variable.ts";
import { Explanation } from "./explanation.ts";
import { Atom, ReusedFact } from "./fact.ts";
import type { Implications } from "./implications.ts";
import { Cause, type Step } from "./steps.ts";

/** Asks whoever caused a step or a failure for its reason, which is added to `premises`. */
export class Reasons extends Explanation {
  /** For each propagator, how often the generic reason has stood in for one of its own. */
  genericCounts = new Float64Array(16);
  private readonly fact = new ReusedFact();
  private asked = NO_PROPAGATOR;

  constructor(
    private readonly store: Store,
    steps: Implications,
  ) {
    super(store, steps);
  }

  /** Of a step that is no decision. For a bound, `value` is that step's or a weaker one; otherwise it is ignored. */
  explainStep(step: Step, value: number): void {
    const { steps } = this;
    const x = steps.variable(step);
    const cause = steps.cause(step);
    this.now = step;
    if (cause >= 0) {
      const needed = steps.isBound(step) ? value : steps.value(step);
      this.ask(cause as PropagatorId, this.fact.set(steps.kind(step), x, needed, steps.detail(step)));
    } else if (cause === Cause.Holes) this.explainMovePastHoles(step, x, value);
    else if (cause === Cause.Value) this.value(x);
    else if (cause === Cause.Bounds) {
      this.atLeast(x, steps.value(step));
      this.atMost(x, steps.value(step));
    } else this.decisions();
  }

  /** Right after propagation has failed: atoms that hold, and cannot all hold in a solution. */
  explainFailure(): void {
    const { store, steps, fact } = this;
    const { kind, x, value } = store.refused;
    this.now = steps.length;
    if (steps.isFull) return this.decisions();
    if (kind === Atom.Outside) return this.explainWipeOut(x);
    this.ask(
      store.failureCause,
      fact.set(kind, kind === Atom.False ? NO_VARIABLE : x, value, store.failureDetail),
    );
    if (kind === Atom.AtLeast) this.atMost(x, value - 1);
    else if (kind === Atom.AtMost) this.atLeast(x, value + 1);
    else if (kind === Atom.Equals) this.differs(x, value);
  }

  /** Makes the present the moment that is shown, for atoms that are given directly. */
  lookAtPresent(): void {
    this.now = this.steps.length;
  }

  scope(): void {
    const { schedule } = this.store;
    const { memberScopes } = schedule.propagators[this.asked];
    const scopes = memberScopes ?? schedule.scopes;
    const list = memberScopes ? this.fact.detail : this.asked;
    for (let at = scopes.start(list), end = scopes.end(list); at < end; at++) this.domain(scopes.at(at));
    this.genericCounts = withRoom(this.genericCounts, this.asked + 1);
    this.genericCounts[this.asked]++;
  }

  private ask(id: PropagatorId, fact: ReusedFact): void {
    const propagator = this.store.schedule.propagators[id];
    this.asked = id;
    if (propagator.explain === undefined || fact.kind === Atom.Outside) this.scope();
    else propagator.explain(fact, this);
  }

  private explainMovePastHoles(step: Step, x: Var, value: number): void {
    const before = this.steps.before(step);
    if (this.steps.kind(step) === Atom.AtLeast) {
      this.atLeast(x, before);
      this.holesBetween(x, before, value - 1);
    } else {
      this.atMost(x, before);
      this.holesBetween(x, value + 1, before);
    }
  }

  private explainWipeOut(x: Var): void {
    const { store, fact } = this;
    const { failureCause, failureDetail } = store;
    if (store.hasBits(x) || store.isFixed(x)) {
      for (let value = store.min(x); value <= store.max(x); value = store.next(x, value))
        this.ask(failureCause, fact.set(Atom.Differs, x, value, failureDetail));
    } else this.ask(failureCause, fact.set(Atom.Outside, x, 0, failureDetail));
    this.domain(x);
  }
}
