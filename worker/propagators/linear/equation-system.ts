import { Event, Priority, type Propagator, type Watch } from "../../engine/propagator.ts";
import { Random } from "../../engine/random.ts";
import type { Store } from "../../engine/store.ts";
import { indices, type Indices, type Var } from "../../engine/variable.ts";
import { HalfSums } from "./half-sums.ts";
import type { Term } from "./terms.ts";

/** `Σ terms + constant = 0`. */
export interface Equation {
  readonly terms: readonly Term[];
  readonly constant: number;
}

/**
 * Several equations at once, by meeting in the middle (Horowitz and Sahni, 1974). They are folded into one, modulo
 * 2^32, by random factors. Once the open variables split into two halves of at most `capacity` assignments each, a
 * value stays only if it is in an assignment of its half that the other can complete. O(capacity).
 *
 * That is domain consistent but for chance collisions, so each equation must be posted too.
 */
export class EquationSystem implements Propagator {
  readonly priority = Priority.Slow;
  readonly idempotent = true;
  private readonly variables: Indices<Var>;
  private readonly weights: Int32Array;
  private readonly constant: number;
  private readonly left: HalfSums;
  private readonly right: HalfSums;

  /** No variable may have over 32 values. */
  constructor(equations: readonly Equation[], capacity: number) {
    const random = new Random(0);
    const weights = new Map<Var, number>();
    let folded = 0;
    for (const { terms, constant } of equations) {
      const factor = 2 * random.below(2 ** 30) + 1;
      folded = (folded + Math.imul(factor, constant)) | 0;
      for (const { coefficient, x } of terms)
        weights.set(x, ((weights.get(x) ?? 0) + Math.imul(factor, coefficient)) | 0);
    }
    this.variables = indices([...weights.keys()]);
    this.weights = Int32Array.from(weights.values());
    this.constant = folded;
    this.left = new HalfSums(capacity);
    this.right = new HalfSums(capacity);
  }

  subscribe(watch: Watch): void {
    for (let i = 0; i < this.variables.length; i++) watch(this.variables[i], Event.Any);
  }

  propagate(store: Store): boolean {
    const { variables, weights, left, right } = this;
    let settled = this.constant;
    left.clear();
    right.clear();
    for (let i = 0; i < variables.length; i++) {
      const x = variables[i];
      if (store.isFixed(x)) settled = (settled + Math.imul(weights[i], store.min(x))) | 0;
      else if (!(left.count <= right.count ? left : right).take(store, x, weights[i])) return true;
    }
    left.enumerate(store, settled);
    right.enumerate(store, 0);
    return left.findSupports(right) && right.findSupports(left) && left.prune(store) && right.prune(store);
  }
}
