import { hasBit, setBit } from "../../engine/bits.ts";
import type { Explanation } from "../../engine/reasons/explanation.ts";
import { Atom, type Fact } from "../../engine/reasons/fact.ts";
import type { Store } from "../../engine/store.ts";
import type { Var } from "../../engine/variable.ts";
import { explainAbsent, hasPositionAtRoot } from "../absences.ts";
import { firstTargetCut, lastTargetCut, NO_TARGET, type LookupTable } from "./lookup-table.ts";

/** The row or the column, with the positions whose absence a reason needs so far. */
class Side {
  readonly needed: Int32Array;

  constructor(
    store: Store,
    readonly x: Var,
    readonly stride: number,
  ) {
    this.needed = new Int32Array(store.wordCount(x));
  }

  rulesOut(because: Explanation, position: number): boolean {
    return hasBit(this.needed, 0, position) || !hasPositionAtRoot(because, this.x, position);
  }

  had(because: Explanation, position: number): boolean {
    return because.contains(this.x, because.layouts.valueAt(this.x, position));
  }

  fixedPosition(because: Explanation): number {
    return because.layouts.positionFrom(this.x, because.min(this.x));
  }

  flush(because: Explanation): void {
    explainAbsent(because, this.x, this.needed, 0);
    this.needed.fill(0);
  }
}

/** The reasons of `result = values[row][column]`: each cell that would contradict the fact had lost one of its three values. */
export class CellReasons {
  private readonly rows: Side;
  private readonly columns: Side;

  constructor(
    store: Store,
    row: Var,
    column: Var,
    private readonly table: LookupTable,
    private readonly result: Var,
  ) {
    this.rows = new Side(store, row, store.positionCount(column));
    this.columns = new Side(store, column, 1);
  }

  explain(fact: Fact, because: Explanation): void {
    const { rows, columns } = this;
    if (fact.x === rows.x) this.explainLine(because, rows, fact.value, columns);
    else if (fact.x === columns.x) this.explainLine(because, columns, fact.value, rows);
    else if (fact.kind === Atom.Equals) {
      because.value(rows.x);
      because.value(columns.x);
    } else this.explainResult(fact, because);
  }

  /** The result accounts for the cells that were in reach, and its bounds then cover some of the others for free. */
  private explainLine(because: Explanation, side: Side, value: number, other: Side): void {
    const { result } = this;
    const { targets } = this.table;
    const { layouts } = because;
    const start = layouts.positionOf(side.x, value) * side.stride;
    const count = layouts.positionCount(other.x);
    const min = because.min(result);
    const max = because.max(result);
    let floor = because.rootMin(result);
    let ceiling = because.rootMax(result);
    for (let position = 0; position < count; position++) {
      const target = targets[start + position * other.stride];
      if (target === NO_TARGET || !other.had(because, position)) continue;
      const cell = layouts.valueAt(result, target);
      if (cell < min) floor = Math.max(floor, cell + 1);
      else if (cell > max) ceiling = Math.min(ceiling, cell - 1);
      else because.differs(result, cell);
    }
    because.atLeast(result, floor);
    because.atMost(result, ceiling);
    for (let position = 0; position < count; position++) {
      const target = targets[start + position * other.stride];
      if (target === NO_TARGET || !hasPositionAtRoot(because, result, target)) continue;
      const cell = layouts.valueAt(result, target);
      if (cell >= floor && cell <= ceiling && !other.had(because, position))
        setBit(other.needed, 0, position);
    }
    other.flush(because);
  }

  private explainResult(fact: Fact, because: Explanation): void {
    const { rows, columns } = this;
    const first = firstTargetCut(fact, because);
    const last = lastTargetCut(fact, because);
    if (fact.kind === Atom.AtLeast) because.minimum(fact.x);
    else if (fact.kind === Atom.AtMost) because.maximum(fact.x);
    if (because.isFixed(rows.x)) return this.cutLine(because, rows, columns, first, last);
    if (because.isFixed(columns.x)) return this.cutLine(because, columns, rows, first, last);
    const { starts, items } = this.table.sources;
    for (let target = first; target <= last; target++) {
      if (!hasPositionAtRoot(because, fact.x, target)) continue;
      for (let at = starts[target]; at < starts[target + 1]; at++) this.cutCell(because, items[at], target);
    }
    rows.flush(because);
    columns.flush(because);
  }

  /** With one side fixed, only its line can give the targets `first..last`. */
  private cutLine(because: Explanation, fixed: Side, other: Side, first: number, last: number): void {
    const { result } = this;
    const start = fixed.fixedPosition(because) * fixed.stride;
    because.value(fixed.x);
    for (let position = because.layouts.positionCount(other.x) - 1; position >= 0; position--) {
      const target = this.table.targets[start + position * other.stride];
      if (target < first || target > last || !hasPositionAtRoot(because, result, target)) continue;
      if (other.had(because, position)) because.differs(result, because.layouts.valueAt(result, target));
      else setBit(other.needed, 0, position);
    }
    other.flush(because);
  }

  private cutCell(because: Explanation, entry: number, target: number): void {
    const { rows, columns, result } = this;
    const row = (entry / rows.stride) | 0;
    const column = entry - row * rows.stride;
    if (rows.rulesOut(because, row) || columns.rulesOut(because, column)) return;
    if (!rows.had(because, row)) setBit(rows.needed, 0, row);
    else if (!columns.had(because, column)) setBit(columns.needed, 0, column);
    else because.differs(result, because.layouts.valueAt(result, target));
  }
}
