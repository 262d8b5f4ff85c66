import { IntStack } from "../../engine/int-stack.ts";
import type { Store } from "../../engine/store.ts";
import type { PropagatorId } from "../../engine/propagator.ts";
import type { Var } from "../../engine/variable.ts";
import { Constraints } from "./constraints.ts";
import type { Origins } from "./origins.ts";
import type { ScoreListener, Weighting } from "./weighting.ts";

/** Each failure counts this much more than the one before. */
const GROWTH = 1.001;
const RESCALE_ABOVE = 1e100;

/**
 * Credits the variables that carried a failure: starting from the failing constraint, it follows the
 * reasons of the current level's changes backwards. Unlike a constraint's weight, this sees through
 * extra variables and into large scopes. O(changes + the scopes on the way) a failure.
 */
export class ConflictActivity implements Weighting {
  readonly scores: Float64Array;
  private readonly constraints: Constraints;
  /** Variables and constraints hold the number of the latest failure that reached them. */
  private failure = 0;
  private readonly variableReachedIn: Int32Array;
  private readonly constraintReachedIn: Int32Array;
  private readonly creditedIn: Int32Array;
  private readonly credited = new IntStack();
  private readonly blamed = new IntStack();
  private increment = 1;

  constructor(
    private readonly store: Store,
    private readonly origins: Origins,
    private readonly listener: ScoreListener,
  ) {
    this.constraints = new Constraints(store);
    this.scores = new Float64Array(store.variableCount).fill(1e-3);
    this.variableReachedIn = new Int32Array(store.variableCount);
    this.creditedIn = new Int32Array(store.variableCount);
    this.constraintReachedIn = new Int32Array(this.constraints.count);
  }

  onFailure(): void {
    const { store, blamed, credited } = this;
    const { log } = store;
    this.failure++;
    if (store.blame(blamed)) while (blamed.length > 0) this.variableReachedIn[blamed.pop()] = this.failure;
    else this.reach(store.failureCause, store.failureDetail);
    for (let entry = log.length - 1; entry >= log.firstUnread; entry--) {
      const x = log.variable(entry);
      if (this.variableReachedIn[x] !== this.failure) continue;
      this.credit(x);
      this.reach(log.cause(entry), log.detail(entry));
    }
    const share = this.increment / credited.length;
    while (credited.length > 0) {
      const x = credited.pop() as Var;
      this.scores[x] += share;
      this.listener.touch(x);
    }
    this.increment *= GROWTH;
    if (this.increment > RESCALE_ABOVE) this.rescale();
  }

  private reach(cause: PropagatorId, detail: number): void {
    const constraint = this.constraints.behind(cause, detail);
    if (constraint < 0 || this.constraintReachedIn[constraint] === this.failure) return;
    this.constraintReachedIn[constraint] = this.failure;
    const { schedule } = this.store;
    const { memberScopes } = schedule.propagators[cause];
    const scopes = memberScopes ?? schedule.scopes;
    const list = memberScopes ? detail : cause;
    for (let at = scopes.start(list), end = scopes.end(list); at < end; at++)
      this.variableReachedIn[scopes.at(at)] = this.failure;
  }

  private credit(changed: Var): void {
    const { origins } = this;
    for (let at = origins.start(changed); at < origins.end(changed); at++) {
      const x = origins.at(at);
      if (this.creditedIn[x] !== this.failure) this.credited.push(x);
      this.creditedIn[x] = this.failure;
    }
  }

  private rescale(): void {
    const { scores } = this;
    for (let x = 0; x < scores.length; x++) scores[x] /= RESCALE_ABOVE;
    this.increment /= RESCALE_ABOVE;
    this.listener.touchAll();
  }
}
