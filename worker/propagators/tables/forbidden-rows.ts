import { groupedBy, type Adjacency } from "../../engine/adjacency.ts";
import { Event, Priority, type Propagator, type Watch } from "../../engine/propagator.ts";
import type { Explanation } from "../../engine/reasons/explanation.ts";
import type { Fact } from "../../engine/reasons/fact.ts";
import type { Store } from "../../engine/store.ts";
import type { Var } from "../../engine/variable.ts";

/** Rows of values with no star, hashed on all columns but one. Constraints with the same rows share it. */
export class RowHashes {
  private readonly byOpenColumn: (Adjacency | undefined)[] = [];
  private readonly rowCount: number;

  constructor(
    readonly cells: Int32Array,
    private readonly arity: number,
  ) {
    this.rowCount = cells.length / arity;
  }

  /** The rows in each bucket. A search often leaves the same few columns open, so each is hashed on demand. */
  buckets(open: number): Adjacency {
    return (this.byOpenColumn[open] ??= groupedBy(
      new Int32Array(this.rowCount).map((_, row) => this.bucketOf(this.cells, row * this.arity, open)),
      this.rowCount,
    ));
  }

  bucketOf(cells: Int32Array, start: number, open: number): number {
    let hash = 0;
    for (let column = 0; column < this.arity; column++) {
      if (column !== open) hash = Math.imul(hash ^ cells[start + column], 0x9e3779b1);
      hash ^= hash >>> 15;
    }
    return (hash >>> 1) % this.rowCount;
  }
}

/**
 * A long table of conflicts on different variables, by forward checking: the last open variable loses the values that
 * would complete a row. That is as strong as a clause for each row, needs no bits, and costs O(arity) a value lost.
 */
export class ForbiddenRows implements Propagator {
  readonly priority = Priority.Linear;
  readonly idempotent = true;
  private readonly values: Int32Array;

  constructor(
    private readonly scope: readonly Var[],
    private readonly rows: RowHashes,
  ) {
    this.values = new Int32Array(scope.length);
  }

  subscribe(watch: Watch): void {
    for (const x of this.scope) watch(x, Event.Fixed);
  }

  propagate(store: Store): boolean {
    const { scope, values } = this;
    let open = -1;
    for (let column = 0; column < scope.length; column++) {
      values[column] = store.min(scope[column]);
      if (store.isFixed(scope[column])) continue;
      if (open >= 0) return true;
      open = column;
    }
    return this.prune(store, Math.max(open, 0)) && store.retire();
  }

  explain(fact: Fact, because: Explanation): void {
    for (const x of this.scope) if (x !== fact.x) because.value(x);
  }

  private prune(store: Store, open: number): boolean {
    const { scope, values, rows } = this;
    const { starts, items } = rows.buckets(open);
    const bucket = rows.bucketOf(values, 0, open);
    for (let at = starts[bucket]; at < starts[bucket + 1]; at++) {
      const start = items[at] * scope.length;
      if (this.matches(start, open) && !store.remove(scope[open], rows.cells[start + open])) return false;
    }
    return true;
  }

  private matches(start: number, open: number): boolean {
    const { values } = this;
    for (let column = 0; column < values.length; column++)
      if (column !== open && this.rows.cells[start + column] !== values[column]) return false;
    return true;
  }
}
