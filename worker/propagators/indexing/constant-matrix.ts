import { Event, Priority, type Propagator, type Watch } from "../../engine/propagator.ts";
import type { Explanation } from "../../engine/reasons/explanation.ts";
import type { Fact } from "../../engine/reasons/fact.ts";
import type { Store } from "../../engine/store.ts";
import type { Var } from "../../engine/variable.ts";
import { SupportedPositions } from "../supported-positions.ts";
import { CellReasons } from "./cell-reasons.ts";
import { NO_TARGET, type LookupTable } from "./lookup-table.ts";

/** The row or the column. An entry of the table is the sum of each one's position times its stride. */
class Axis {
  readonly present: Int32Array;
  count = 0;
  readonly supported: SupportedPositions;
  /** For each position, the position of the other axis that last supported it. */
  readonly residues: Int32Array;

  constructor(
    store: Store,
    readonly x: Var,
    readonly stride: number,
  ) {
    this.present = new Int32Array(store.positionCount(x));
    this.residues = new Int32Array(store.positionCount(x));
    this.supported = new SupportedPositions(store, x);
  }

  begin(store: Store): void {
    this.count = store.listPositions(this.x, this.present, 0);
    this.supported.clear(store);
  }
}

/**
 * `result = values[row][column]`. Domain consistent. It scans the cells that are left when they are few, and
 * otherwise checks residual supports (Lecoutre and Hemery, 2007): O(rows + columns + results) while those
 * hold, and O(cells) at worst. The three variables differ and have bits.
 */
export class ConstantMatrix implements Propagator {
  readonly priority = Priority.Linear;
  readonly idempotent = true;
  private readonly rows: Axis;
  private readonly columns: Axis;
  /** Its residues are entries of the table. */
  private readonly results: Axis;
  private readonly reasons: CellReasons;

  constructor(
    store: Store,
    row: Var,
    column: Var,
    private readonly table: LookupTable,
    result: Var,
  ) {
    this.rows = new Axis(store, row, store.positionCount(column));
    this.columns = new Axis(store, column, 1);
    this.results = new Axis(store, result, 0);
    this.reasons = new CellReasons(store, row, column, table, result);
  }

  subscribe(watch: Watch): void {
    for (const { x } of [this.rows, this.columns, this.results]) watch(x, Event.Any);
  }

  propagate(store: Store): boolean {
    const { rows, columns, results } = this;
    rows.begin(store);
    columns.begin(store);
    if (rows.count * columns.count <= 2 * (rows.count + columns.count + store.size(results.x))) {
      this.scanCells(store);
    } else {
      this.supportAxis(store, rows, columns);
      this.supportAxis(store, columns, rows);
      this.supportResults(store);
    }
    return (
      rows.supported.removeOthers(store) &&
      columns.supported.removeOthers(store) &&
      (store.notebook === undefined || this.boundResult(store)) &&
      results.supported.removeOthers(store) &&
      (!store.isFixed(results.x) || !(store.isFixed(rows.x) || store.isFixed(columns.x)) || store.retire())
    );
  }

  explain(fact: Fact, because: Explanation): void {
    this.reasons.explain(fact, because);
  }

  private boundResult(store: Store): boolean {
    const { rows, columns, results } = this;
    if (!store.isFixed(rows.x) || !store.isFixed(columns.x)) return results.supported.tightenBounds(store);
    const target = this.table.targets[store.minPosition(rows.x) * rows.stride + store.minPosition(columns.x)];
    return store.fix(results.x, store.valueAt(results.x, target));
  }

  private scanCells(store: Store): void {
    const { rows, columns, results } = this;
    results.supported.clear(store);
    for (let i = 0; i < rows.count; i++) {
      const row = rows.present[i];
      for (let j = 0; j < columns.count; j++) {
        const column = columns.present[j];
        const entry = row * rows.stride + column;
        if (!this.isAllowed(store, entry)) continue;
        rows.supported.add(row);
        columns.supported.add(column);
        results.supported.add(this.table.targets[entry]);
      }
    }
  }

  private supportAxis(store: Store, axis: Axis, other: Axis): void {
    for (let i = 0; i < axis.count; i++) {
      const position = axis.present[i];
      const start = position * axis.stride;
      let partner = axis.residues[position];
      let found =
        store.hasPosition(other.x, partner) && this.isAllowed(store, start + partner * other.stride);
      for (let j = 0; !found && j < other.count; j++) {
        partner = other.present[j];
        found = this.isAllowed(store, start + partner * other.stride);
      }
      if (!found) continue;
      axis.residues[position] = partner;
      axis.supported.add(position);
    }
  }

  private supportResults(store: Store): void {
    const { results } = this;
    const { targets, sources } = this.table;
    results.begin(store);
    for (let i = 0; i < results.count; i++) {
      const target = results.present[i];
      let entry = results.residues[target];
      let found = targets[entry] === target && this.isReachable(store, entry);
      for (let at = sources.starts[target], end = sources.starts[target + 1]; !found && at < end; at++) {
        entry = sources.items[at];
        found = this.isReachable(store, entry);
      }
      if (!found) continue;
      results.residues[target] = entry;
      results.supported.add(target);
    }
  }

  private isAllowed(store: Store, entry: number): boolean {
    const target = this.table.targets[entry];
    return target !== NO_TARGET && store.hasPosition(this.results.x, target);
  }

  private isReachable(store: Store, entry: number): boolean {
    const { rows, columns } = this;
    const row = (entry / rows.stride) | 0;
    return store.hasPosition(rows.x, row) && store.hasPosition(columns.x, entry - row * rows.stride);
  }
}
