import type { Store } from "../../engine/store.ts";
import type { Var } from "../../engine/variable.ts";
import type { SupportFinder } from "./residual-ac3.ts";

/** A constraint check on a tuple of positions. */
export type TupleTest = (positions: Int32Array) => boolean;

/** Finds supports by trying the tuples of the current domains in turn. */
export class ProductScan implements SupportFinder {
  private readonly domains: Int32Array[];
  private readonly sizes: Int32Array;
  private readonly counters: Int32Array;
  private readonly tuple: Int32Array;

  constructor(
    store: Store,
    private readonly scope: readonly Var[],
    private readonly allows: TupleTest,
  ) {
    this.domains = scope.map((x) => new Int32Array(store.size(x)));
    this.sizes = new Int32Array(scope.length);
    this.counters = new Int32Array(scope.length);
    this.tuple = new Int32Array(scope.length);
  }

  refresh(store: Store): void {
    const { scope, domains, sizes } = this;
    for (let column = 0; column < scope.length; column++)
      sizes[column] = store.listPositions(scope[column], domains[column], 0);
  }

  find(_store: Store, column: number, position: number): Int32Array | undefined {
    const { tuple, counters, domains } = this;
    for (let other = 0; other < tuple.length; other++) {
      counters[other] = 0;
      tuple[other] = domains[other][0];
    }
    tuple[column] = position;
    do if (this.allows(tuple)) return tuple;
    while (this.advance(column));
    return undefined;
  }

  private advance(held: number): boolean {
    const { tuple, counters, domains, sizes } = this;
    for (let column = tuple.length - 1; column >= 0; column--) {
      if (column === held) continue;
      const carries = ++counters[column] === sizes[column];
      if (carries) counters[column] = 0;
      tuple[column] = domains[column][counters[column]];
      if (!carries) return true;
    }
    return false;
  }
}
