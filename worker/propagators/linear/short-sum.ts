import { Event, Priority, type Propagator, type Watch } from "../../engine/propagator.ts";
import type { ClauseSink } from "../../engine/reasons/clause-sink.ts";
import type { Explanation } from "../../engine/reasons/explanation.ts";
import { Atom, type Fact } from "../../engine/reasons/fact.ts";
import type { Relaxation } from "../../engine/relaxation.ts";
import type { Store } from "../../engine/store.ts";
import { variableOf, type Literal, type Var } from "../../engine/variable.ts";
import { affordsClauses } from "../clause-budget.ts";
import { addSumClauses, isClausalSum } from "./sum-clauses.ts";
import { explainSum, Side } from "./sum-reason.ts";
import { leastOf, limitRise, raisingEvent, spanOf, type Term } from "./terms.ts";

/** `guard → lower ≤ Σ terms ≤ upper`, where `lower` may be -Infinity. Bounds consistent over the reals, O(n) a run. */
export class ShortSum implements Propagator {
  readonly priority = Priority.Constant;
  readonly idempotent: boolean;
  private readonly variables: readonly Var[];
  private readonly coefficients: number[];

  constructor(
    private readonly guard: Literal,
    terms: readonly Term[],
    private readonly lower: number,
    private readonly upper: number,
  ) {
    this.idempotent = lower === -Infinity && terms.every(({ x }) => x !== variableOf(guard));
    this.variables = terms.map(({ x }) => x);
    this.coefficients = terms.map(({ coefficient }) => coefficient);
  }

  subscribe(watch: Watch): void {
    const isOneSided = this.lower === -Infinity;
    this.coefficients.forEach((coefficient, i) =>
      watch(this.variables[i], isOneSided ? raisingEvent(coefficient) : Event.Bounds),
    );
    watch(variableOf(this.guard), Event.Fixed);
  }

  toClauses(store: Store, sink: ClauseSink): boolean {
    const { guard, variables, coefficients, lower, upper } = this;
    const isEquation = lower > -Infinity && store.isTrue(guard);
    if (isEquation || !affordsClauses(store)) return false;
    const termsOf = (side: Side): Term[] =>
      variables.map((x, i) => ({ coefficient: side * coefficients[i], x }));
    if (!isClausalSum(store, termsOf(Side.Upper))) return false;
    addSumClauses(store, sink, guard, termsOf(Side.Upper), upper);
    if (lower > -Infinity) addSumClauses(store, sink, guard, termsOf(Side.Lower), -lower);
    return true;
  }

  propagate(store: Store): boolean {
    const { guard, variables, coefficients, lower, upper } = this;
    if (store.isFalse(guard)) return store.retire();
    let least = 0;
    let greatest = 0;
    for (let i = 0; i < variables.length; i++) {
      least += leastOf(store, coefficients[i], variables[i]);
      greatest -= leastOf(store, -coefficients[i], variables[i]);
    }
    if (least > upper || greatest < lower)
      return store.setFalse(guard, least > upper ? Side.Upper : Side.Lower) && store.retire();
    if (least >= lower && greatest <= upper) return store.retire();
    return !store.isTrue(guard) || this.prune(store, upper - least, greatest - lower);
  }

  relax(store: Store, into: Relaxation): void {
    const { guard, variables, coefficients, lower, upper } = this;
    if (!store.isTrue(guard) || !variables.some((x) => into.moves(x))) return;
    into.add([variableOf(guard)], [{ variables, coefficients, limit: upper }]);
    if (lower > -Infinity)
      into.add(
        [variableOf(guard)],
        [{ variables, coefficients: coefficients.map((c) => -c), limit: -lower }],
      );
  }

  /** The detail is the side. */
  explain(fact: Fact, because: Explanation): void {
    const side: Side = fact.detail;
    if (fact.kind !== Atom.Equals) because.holds(this.guard);
    explainSum(
      fact,
      because,
      this.variables,
      this.coefficients,
      side,
      side === Side.Upper ? this.upper : this.lower,
    );
  }

  private prune(store: Store, rise: number, fall: number): boolean {
    const { variables, coefficients } = this;
    for (let i = 0; i < variables.length; i++) {
      const x = variables[i];
      const coefficient = coefficients[i];
      const span = spanOf(store, coefficient, x);
      if (span > rise && !limitRise(store, coefficient, x, rise, Side.Upper)) return false;
      // The first step may have lowered this term's greatest value, and with it the room to fall.
      const room = fall - (span - spanOf(store, coefficient, x));
      if (room < 0) return store.fail(Side.Lower);
      if (span > fall && !limitRise(store, -coefficient, x, room, Side.Lower)) return false;
    }
    return true;
  }
}
