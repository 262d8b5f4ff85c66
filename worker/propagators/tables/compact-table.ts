import { bitOf, lowestBit, positionAt, withoutLowestBit, wordOf } from "../../engine/bits.ts";
import { DomainDelta } from "../../engine/domain-delta.ts";
import { Event, Priority, type Propagator, type Watch } from "../../engine/propagator.ts";
import type { ClauseSink } from "../../engine/reasons/clause-sink.ts";
import type { Explanation } from "../../engine/reasons/explanation.ts";
import type { Fact } from "../../engine/reasons/fact.ts";
import type { Store } from "../../engine/store.ts";
import type { Cell } from "../../engine/trail.ts";
import type { Var } from "../../engine/variable.ts";
import { LiveRows } from "./live-rows.ts";
import type { Table } from "./table.ts";

const enum AsClauses {
  MostColumns = 6,
  MostClauses = 48,
}

interface Column {
  readonly x: Var;
  readonly masks: Int32Array;
  /** The position that stands for a star, or -1 if the column has none. */
  readonly star: number;
  readonly delta: DomainDelta;
  /** Where this column's positions start in the residues. */
  readonly residues: number;
}

/**
 * A table of allowed rows, stars included, by Compact-Table (Demeulenaere et al., 2016). Domain
 * consistent, O(values × rows / 32) a run. It has at least one row, and the variables differ and have bits.
 */
export class CompactTable implements Propagator {
  readonly priority = Priority.Linear;
  readonly idempotent = true;
  private readonly columns: readonly Column[];
  private readonly rows: LiveRows;
  /** For each position, the word of rows where it last had a support. */
  private readonly residues: Int32Array;
  private readonly positions: Int32Array;
  private readonly hasRun: Cell;

  constructor(
    store: Store,
    private readonly scope: readonly Var[],
    private readonly table: Table,
  ) {
    let residueCount = 0;
    this.columns = scope.map((x, i) => {
      const { words, hasStars } = table.masks[i];
      const residues = residueCount;
      residueCount += table.widths[i] + 1;
      return {
        x,
        masks: words,
        star: hasStars ? table.widths[i] : -1,
        delta: new DomainDelta(store, x),
        residues,
      };
    });
    this.rows = new LiveRows(store.trail, table.rowCount);
    this.residues = new Int32Array(residueCount);
    this.positions = new Int32Array(table.widths.reduce((most, width) => Math.max(most, width)) + 1);
    this.hasRun = store.trail.newCell(0);
  }

  toClauses(store: Store, sink: ClauseSink): boolean {
    const { scope, table } = this;
    if (table.arity > AsClauses.MostColumns || table.widths.some((width) => width !== 2)) return false;
    if (table.primeNogoods.length > AsClauses.MostClauses) return false;
    for (const { mask, positions } of table.primeNogoods)
      sink.add(
        scope.flatMap((x, i) =>
          mask & bitOf(i) ? [sink.differs(x, store.valueAt(x, (positions >> i) & 1))] : [],
        ),
      );
    return true;
  }

  subscribe(watch: Watch): void {
    this.columns.forEach(({ x }, i) => watch(x, Event.Any, i));
  }

  propagate(store: Store): boolean {
    const { columns } = this;
    let narrowing = 0;
    let onlyNarrowing = -1;
    for (let i = store.nextChanged(); i >= 0; i = store.nextChanged()) {
      if (!this.dropRows(store, columns[i])) continue;
      if (this.rows.isEmpty) return false;
      onlyNarrowing = narrowing++ === 0 ? i : -1;
    }
    if (store.trail.get(this.hasRun) === 0) {
      store.trail.set(this.hasRun, 1);
      onlyNarrowing = -1;
    } else if (narrowing === 0) return true;

    let unfixed = 0;
    for (let i = 0; i < columns.length; i++) {
      const column = columns[i];
      if (i !== onlyNarrowing && !store.isFixed(column.x)) this.dropValues(store, column);
      if (!store.isFixed(column.x)) unfixed++;
    }
    return unfixed > 1 || store.retire();
  }

  explain(fact: Fact, because: Explanation): void {
    this.table.cover.explain(this.scope, fact, because);
  }

  /** Works from the values lost or from those left, whichever are fewer. A starred row outlives any loss. */
  private dropRows(store: Store, { x, masks, star, delta }: Column): boolean {
    const { positions, rows } = this;
    const lost = delta.takeRemoved(store, positions);
    if (lost === 0) return false;
    if (lost < store.size(x)) return rows.filter(masks, positions, lost, false);
    let left = store.listPositions(x, positions, 0);
    if (star >= 0) positions[left++] = star;
    return rows.filter(masks, positions, left, true);
  }

  /** Cannot fail, since a valid row is left. */
  private dropValues(store: Store, column: Column): void {
    const { x, star } = column;
    if (star >= 0 && this.isSupported(column, star)) return;
    const size = store.size(x);
    for (
      let index = wordOf(store.minPosition(x)), last = wordOf(store.maxPosition(x));
      index <= last;
      index++
    ) {
      let unsupported = 0;
      for (let rest = store.word(x, index); rest !== 0; rest = withoutLowestBit(rest)) {
        const position = positionAt(index, lowestBit(rest));
        if (!this.isSupported(column, position)) unsupported |= bitOf(position);
      }
      store.removeBits(x, index, unsupported);
    }
    if (store.size(x) < size) column.delta.catchUp(store);
  }

  private isSupported(column: Column, position: number): boolean {
    const { rows, residues } = this;
    const start = position * rows.wordCount;
    if (rows.meetsAt(column.masks, start, residues[column.residues + position])) return true;
    const index = rows.findMeeting(column.masks, start);
    if (index >= 0) residues[column.residues + position] = index;
    return index >= 0;
  }
}
