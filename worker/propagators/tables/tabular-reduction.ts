import { Event, Priority, type Propagator, type Watch } from "../../engine/propagator.ts";
import type { Explanation } from "../../engine/reasons/explanation.ts";
import type { Fact } from "../../engine/reasons/fact.ts";
import type { Store } from "../../engine/store.ts";
import type { Cell } from "../../engine/trail.ts";
import { indices, type Indices, type Var } from "../../engine/variable.ts";
import { SupportedPositions } from "../supported-positions.ts";
import type { Table } from "./table.ts";
import { Tuple } from "./tuples.ts";

/**
 * A table of allowed rows, stars included, by STR2 (Lecoutre, 2011). Domain consistent, O(live rows × arity)
 * a run. It needs no index on the table, so it suits those too wide for Compact-Table's masks. The variables
 * differ and have bits.
 */
export class TabularReduction implements Propagator {
  readonly priority = Priority.Quadratic;
  readonly idempotent = true;
  private readonly scope: Indices<Var>;
  private readonly cells: Int32Array;
  /** Where each row starts in the cells, the live ones first. */
  private readonly rows: Int32Array;
  private readonly liveCount: Cell;
  private readonly supported: readonly SupportedPositions[];
  /** The columns to check rows against. */
  private readonly changed: Int32Array;
  /** The columns with values that still lack a support, and how many each has. */
  private readonly open: Int32Array;
  private openCount = 0;
  private readonly lacking: Int32Array;

  constructor(
    store: Store,
    scope: readonly Var[],
    private readonly table: Table,
  ) {
    const { cells, rowCount, arity } = table;
    this.scope = indices(scope);
    this.cells = cells;
    this.rows = new Int32Array(rowCount).map((_, row) => row * arity);
    this.liveCount = store.trail.newCell(rowCount);
    this.supported = scope.map((x) => new SupportedPositions(store, x));
    this.changed = new Int32Array(arity);
    this.open = new Int32Array(arity);
    this.lacking = new Int32Array(arity);
  }

  subscribe(watch: Watch): void {
    for (let column = 0; column < this.scope.length; column++) watch(this.scope[column], Event.Any, column);
  }

  propagate(store: Store): boolean {
    const { rows, open } = this;
    let changedCount = 0;
    for (let column = store.nextChanged(); column >= 0; column = store.nextChanged())
      this.changed[changedCount++] = column;
    this.openUnfixedColumns(store);
    let live = store.trail.get(this.liveCount);
    for (let at = live - 1; at >= 0; at--) {
      const row = rows[at];
      if (this.isValid(store, row, changedCount)) this.collectSupports(row);
      else {
        rows[at] = rows[--live];
        rows[live] = row;
      }
    }
    if (live === 0) return false;
    store.trail.set(this.liveCount, live);
    for (let i = 0; i < this.openCount; i++) this.supported[open[i]].removeOthers(store);
    return live > 1 || store.retire();
  }

  explain(fact: Fact, because: Explanation): void {
    this.table.cover.explain(this.scope, fact, because);
  }

  private openUnfixedColumns(store: Store): void {
    const { scope } = this;
    this.openCount = 0;
    for (let column = 0; column < scope.length; column++) {
      if (store.isFixed(scope[column])) continue;
      this.open[this.openCount++] = column;
      this.lacking[column] = store.size(scope[column]);
      this.supported[column].clear(store);
    }
  }

  private isValid(store: Store, row: number, changedCount: number): boolean {
    const { cells, changed, scope } = this;
    for (let i = 0; i < changedCount; i++) {
      const position = cells[row + changed[i]];
      if (position !== Tuple.Star && !store.hasPosition(scope[changed[i]], position)) return false;
    }
    return true;
  }

  private collectSupports(row: number): void {
    const { cells, open, lacking } = this;
    for (let i = this.openCount - 1; i >= 0; i--) {
      const column = open[i];
      const position = cells[row + column];
      if (position === Tuple.Star || (this.supported[column].addNew(position) && --lacking[column] === 0))
        open[i] = open[--this.openCount];
    }
  }
}
