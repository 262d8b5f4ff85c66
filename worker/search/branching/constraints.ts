import type { IntLists } from "../../engine/int-lists.ts";
import type { PropagatorId } from "../../engine/propagator.ts";
import type { Store } from "../../engine/store.ts";
import type { Var } from "../../engine/variable.ts";

/** Numbers the constraints posted so far. A constraint is a propagator, or one member of a network. */
export class Constraints {
  readonly count: number;
  private readonly firsts: Int32Array;
  private readonly isNetwork: Uint8Array;

  constructor(private readonly store: Store) {
    const { propagators } = store.schedule;
    this.firsts = new Int32Array(propagators.length);
    this.isNetwork = new Uint8Array(propagators.length);
    let count = 0;
    propagators.forEach(({ memberScopes }, id) => {
      this.firsts[id] = count;
      this.isNetwork[id] = memberScopes ? 1 : 0;
      count += memberScopes?.count ?? 1;
    });
    this.count = count;
  }

  /** The constraint behind a reason, or -1 if it has no number. */
  behind(cause: PropagatorId, detail: number): number {
    if (cause < 0 || cause >= this.firsts.length) return -1;
    return this.firsts[cause] + (this.isNetwork[cause] === 1 ? detail : 0);
  }

  /** For each variable of the store, how many times a constraint watches it. */
  degrees(): Int32Array {
    const degrees = new Int32Array(this.store.variableCount);
    this.forEachScope((scopes, list) => {
      for (let at = scopes.start(list); at < scopes.end(list); at++) degrees[scopes.at(at)]++;
    });
    return degrees;
  }

  /** Visits each constraint's scope in order, as one of a set of lists. */
  forEachScope(visit: (scopes: IntLists<Var>, list: number) => void): void {
    const { schedule } = this.store;
    for (let id = 0; id < this.firsts.length; id++) {
      const { memberScopes } = schedule.propagators[id];
      if (!memberScopes) visit(schedule.scopes, id);
      else for (let member = 0; member < memberScopes.count; member++) visit(memberScopes, member);
    }
  }
}
