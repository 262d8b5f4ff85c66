import { AdjacencyBuilder, type Adjacency } from "../../engine/adjacency.ts";
import { hasBit, setBit, wordsFor } from "../../engine/bits.ts";
import { primeNogoods, type Nogood } from "./prime-clauses.ts";
import { RowCover } from "./row-cover.ts";
import { Tuple, type TupleTest } from "./tuples.ts";

/** For each position of a column, the rows that name it, as bits. One more position has the rows with a star. */
export interface ColumnMasks {
  readonly words: Int32Array;
  readonly hasStars: boolean;
}

/** Tuples of positions. Constraints with the same tuples and layouts share one, and each index that is built on it. */
export class Table {
  readonly arity: number;
  readonly rowCount: number;
  private masksByColumn: ColumnMasks[] | undefined;
  private rowsByColumn: Adjacency[] | undefined;
  private rowCover: RowCover | undefined;
  private primes: Nogood[] | undefined;
  private matrix: TupleTest | undefined;

  constructor(
    /** The number of positions of each column. */
    readonly widths: readonly number[],
    readonly cells: Int32Array,
  ) {
    this.arity = widths.length;
    this.rowCount = cells.length / this.arity;
  }

  /** The number of tuples that the columns can form. */
  get volume(): number {
    return this.widths.reduce((volume, width) => volume * width, 1);
  }

  get masks(): readonly ColumnMasks[] {
    return (this.masksByColumn ??= this.widths.map((_, column) => this.buildMasks(column)));
  }

  /** Of a table of allowed rows, with two positions in each of a few columns. */
  get primeNogoods(): readonly Nogood[] {
    return (this.primes ??= primeNogoods(this.arity, this.matrixTest));
  }

  /** For each column, the rows under each position; those with a star come under one position more. */
  get rowsByPosition(): readonly Adjacency[] {
    return (this.rowsByColumn ??= this.widths.map((width, column) => {
      const rows = new AdjacencyBuilder();
      for (let row = 0; row < this.rowCount; row++) {
        const position = this.cells[row * this.arity + column];
        rows.add(position === Tuple.Star ? width : position, row);
      }
      return rows.build(width + 1);
    }));
  }

  /** Membership in constant time, from an n-dimensional matrix flattened into `volume` bits. */
  get matrixTest(): TupleTest {
    return (this.matrix ??= this.buildMatrix());
  }

  get cover(): RowCover {
    return (this.rowCover ??= new RowCover(this));
  }

  private buildMasks(column: number): ColumnMasks {
    const { cells, arity, rowCount } = this;
    const length = wordsFor(rowCount);
    const width = this.widths[column];
    const words = new Int32Array((width + 1) * length);
    for (let row = 0; row < rowCount; row++) {
      const position = cells[row * arity + column];
      setBit(words, (position === Tuple.Star ? width : position) * length, row);
    }
    return { words, hasStars: words.subarray(width * length).some((word) => word !== 0) };
  }

  private buildMatrix(): TupleTest {
    const { cells, arity } = this;
    const widths = Int32Array.from(this.widths);
    const bits = new Int32Array(wordsFor(this.volume));
    const mark = (start: number, column: number, prefix: number): void => {
      if (column === arity) return setBit(bits, 0, prefix);
      const position = cells[start + column];
      const last = position === Tuple.Star ? widths[column] - 1 : position;
      for (let each = Math.max(position, 0); each <= last; each++)
        mark(start, column + 1, prefix * widths[column] + each);
    };
    for (let start = 0; start < cells.length; start += arity) mark(start, 0, 0);
    return (positions) => {
      let index = 0;
      for (let column = 0; column < arity; column++) index = index * widths[column] + positions[column];
      return hasBit(bits, 0, index);
    };
  }
}

/** The table of all tuples that pass a test. */
export function tabulate(widths: readonly number[], allows: TupleTest): Table {
  const cells: number[] = [];
  const tuple = new Int32Array(widths.length);
  for (let column = 0; column >= 0;) {
    if (allows(tuple)) for (const position of tuple) cells.push(position);
    for (column = widths.length - 1; column >= 0 && ++tuple[column] === widths[column]; column--)
      tuple[column] = 0;
  }
  return new Table(widths, new Int32Array(cells));
}
