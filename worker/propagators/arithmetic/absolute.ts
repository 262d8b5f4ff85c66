import { Event, Priority, type Propagator, type Watch } from "../../engine/propagator.ts";
import type { Explanation } from "../../engine/reasons/explanation.ts";
import { Atom, type Fact } from "../../engine/reasons/fact.ts";
import type { Relaxation } from "../../engine/relaxation.ts";
import type { Store } from "../../engine/store.ts";
import type { Var } from "../../engine/variable.ts";
import { Direction, directionOf, low, wasLifted } from "./direction.ts";

const enum Rule {
  /** The magnitude's bounds, which is the default detail. */
  Measure,
  Within,
  Beyond,
}

/** `|x| = magnitude`. Bounds consistent, O(1). */
export class Absolute implements Propagator {
  readonly priority = Priority.Constant;

  constructor(
    private readonly x: Var,
    private readonly magnitude: Var,
  ) {}

  subscribe(watch: Watch): void {
    watch(this.x, Event.Bounds);
    watch(this.magnitude, Event.Bounds);
  }

  propagate(store: Store): boolean {
    const { x, magnitude } = this;
    if (!store.setMin(magnitude, Math.max(0, store.min(x), -store.max(x)))) return false;
    if (!store.setMax(magnitude, Math.max(store.max(x), -store.min(x)))) return false;
    if (
      !store.setMin(x, -store.max(magnitude), Rule.Within) ||
      !store.setMax(x, store.max(magnitude), Rule.Within)
    )
      return false;
    const least = store.min(magnitude);
    if (store.min(x) > -least) return store.setMin(x, least, Rule.Beyond);
    return store.max(x) >= least || store.setMax(x, -least, Rule.Beyond);
  }

  relax(_store: Store, into: Relaxation): void {
    if (!into.moves(this.magnitude)) return;
    const variables = [this.x, this.magnitude];
    const signs = [1, -1];
    for (const sign of signs) into.add([], [{ variables, coefficients: [sign, -1], limit: 0 }]);
    into.add(
      [],
      signs.map((sign) => ({ variables, coefficients: [sign, 1], limit: 0 })),
    );
  }

  explain(fact: Fact, because: Explanation): void {
    const { x, magnitude } = this;
    const { value } = fact;
    const rule: Rule = fact.detail;
    const direction = directionOf(fact.kind);
    if (rule === Rule.Within) because.atMost(magnitude, 0 - direction * value);
    else if (rule === Rule.Beyond) {
      const least = Math.max(direction * value, 1 - low(because, direction, x));
      because.atLeast(magnitude, least);
      wasLifted(because, direction, x, 1 - least);
    } else if (fact.kind === Atom.AtMost) {
      because.atLeast(x, 0 - value);
      because.atMost(x, value);
    } else if (value > 0)
      wasLifted(because, because.min(x) >= value ? Direction.Maximum : Direction.Minimum, x, value);
  }
}
