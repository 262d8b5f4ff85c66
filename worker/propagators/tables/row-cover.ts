import { bitCount, hasBit, setBit, wordsFor } from "../../engine/bits.ts";
import type { Explanation } from "../../engine/reasons/explanation.ts";
import { Atom, type Fact } from "../../engine/reasons/fact.ts";
import type { Var } from "../../engine/variable.ts";
import { explainAbsent } from "../absences.ts";
import type { Table } from "./table.ts";
import { Tuple } from "./tuples.ts";

/** A column of more words is looked up value by value, since a reason seldom meets many of them. */
const MOST_WORDS_READ = 8;

/**
 * The reasons of a table of allowed rows: lost values that between them rule out every row with the value in
 * question. They are picked greedily, from the narrowest columns first, in O(those rows × arity). It is scratch
 * space, so constraints on one table share it.
 */
export class RowCover {
  /** Where each column's words start, and then their total. */
  private readonly starts: Int32Array;
  private readonly present: Int32Array;
  /** The positions that the root lacks, or that the reason already names. */
  private readonly covered: Int32Array;
  private readonly sizes: Int32Array;

  constructor(private readonly table: Table) {
    const starts = new Int32Array(table.arity + 1);
    table.widths.forEach((width, column) => (starts[column + 1] = starts[column] + wordsFor(width)));
    this.starts = starts;
    this.present = new Int32Array(starts[table.arity]);
    this.covered = new Int32Array(starts[table.arity]);
    this.sizes = new Int32Array(table.arity);
  }

  explain(scope: ArrayLike<Var>, fact: Fact, because: Explanation): void {
    const { table, starts } = this;
    this.readDomains(scope, because);
    let column = 0;
    if (fact.kind === Atom.False) {
      column = this.narrowestColumn();
      this.coverColumn(column, scope, because);
    } else {
      while (scope[column] !== fact.x) column++;
      this.coverRows(column, because.layouts.positionOf(fact.x, fact.value), scope, because);
    }
    this.coverRows(column, table.widths[column], scope, because);
    for (let each = 0; each < table.arity; each++)
      explainAbsent(because, scope[each], this.covered, starts[each]);
  }

  private readDomains(scope: ArrayLike<Var>, because: Explanation): void {
    const { starts, present, covered, sizes } = this;
    for (let column = 0; column < scope.length; column++) {
      const isRead = this.isRead(column);
      sizes[column] = isRead ? 0 : this.table.widths[column];
      for (let at = starts[column]; at < starts[column + 1]; at++) {
        covered[at] = ~because.rootWord(scope[column], at - starts[column]);
        if (!isRead) continue;
        present[at] = because.word(scope[column], at - starts[column]);
        sizes[column] += bitCount(present[at]);
      }
    }
  }

  private isRead(column: number): boolean {
    return this.starts[column + 1] - this.starts[column] <= MOST_WORDS_READ;
  }

  private had(column: number, position: number, scope: ArrayLike<Var>, because: Explanation): boolean {
    if (this.isRead(column)) return hasBit(this.present, this.starts[column], position);
    return because.contains(scope[column], because.layouts.valueAt(scope[column], position));
  }

  private narrowestColumn(): number {
    const { sizes } = this;
    let narrowest = 0;
    for (let column = 1; column < sizes.length; column++)
      if (sizes[column] < sizes[narrowest]) narrowest = column;
    return narrowest;
  }

  /** A lost value of this column accounts for all its rows at once. */
  private coverColumn(column: number, scope: ArrayLike<Var>, because: Explanation): void {
    const { starts } = this.table.rowsByPosition[column];
    const start = this.starts[column];
    for (let position = 0; position < this.table.widths[column]; position++) {
      if (this.had(column, position, scope, because)) this.coverRows(column, position, scope, because);
      else if (starts[position] < starts[position + 1]) setBit(this.covered, start, position);
    }
  }

  private coverRows(column: number, position: number, scope: ArrayLike<Var>, because: Explanation): void {
    const { starts, items } = this.table.rowsByPosition[column];
    for (let at = starts[position], end = starts[position + 1]; at < end; at++)
      this.coverRow(items[at], column, scope, because);
  }

  private coverRow(row: number, held: number, scope: ArrayLike<Var>, because: Explanation): void {
    const { starts, covered, sizes } = this;
    const { cells, arity } = this.table;
    let best = -1;
    for (let column = 0; column < arity; column++) {
      const position = cells[row * arity + column];
      if (column === held || position === Tuple.Star || this.had(column, position, scope, because)) continue;
      if (hasBit(covered, starts[column], position)) return;
      if (best < 0 || sizes[column] < sizes[best]) best = column;
    }
    if (best < 0) throw new Error("a row that was taken to be ruled out is valid");
    setBit(covered, starts[best], cells[row * arity + best]);
  }
}
