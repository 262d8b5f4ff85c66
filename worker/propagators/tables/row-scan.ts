import type { Explanation } from "../../engine/reasons/explanation.ts";
import type { Fact } from "../../engine/reasons/fact.ts";
import type { Store } from "../../engine/store.ts";
import type { Var } from "../../engine/variable.ts";
import type { SupportFinder } from "./residual-ac3.ts";
import type { Table } from "./table.ts";
import { isValid } from "./tuples.ts";

/** Finds supports in the sparse form of a table: among the allowed rows that hold the value, or a star for it. */
export class RowScan implements SupportFinder {
  private readonly tuple: Int32Array;

  constructor(
    private readonly scope: readonly Var[],
    private readonly table: Table,
  ) {
    this.tuple = new Int32Array(scope.length);
  }

  refresh(): void {}

  find(store: Store, column: number, position: number): Int32Array | undefined {
    if (
      !this.copyValidRow(store, column, position) &&
      !this.copyValidRow(store, column, this.table.widths[column])
    )
      return undefined;
    this.tuple[column] = position;
    return this.tuple;
  }

  explain(fact: Fact, because: Explanation): void {
    this.table.cover.explain(this.scope, fact, because);
  }

  private copyValidRow(store: Store, column: number, key: number): boolean {
    const { scope, table, tuple } = this;
    const { starts, items } = table.rowsByPosition[column];
    for (let at = starts[key]; at < starts[key + 1]; at++) {
      const start = items[at] * tuple.length;
      if (!isValid(store, scope, table.cells, start)) continue;
      for (let i = 0; i < tuple.length; i++) tuple[i] = table.cells[start + i];
      return true;
    }
    return false;
  }
}
