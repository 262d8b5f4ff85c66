import { bitCount, setBit, wordsFor } from "../../engine/bits.ts";

/** A binary relation seen from one side: for each of its positions, the other side's positions that it allows. */
export class BitRows {
  readonly rowLength: number;
  readonly words: Int32Array;

  constructor(
    readonly rowCount: number,
    private readonly columnCount: number,
  ) {
    this.rowLength = wordsFor(columnCount);
    this.words = new Int32Array(rowCount * this.rowLength);
  }

  allow(row: number, column: number): void {
    setBit(this.words, row * this.rowLength, column);
  }

  /** While the other side has more values than this, every row has a support. */
  mostConflicts(): number {
    let fewestSupports = this.columnCount;
    for (let row = 0, at = 0; row < this.rowCount; row++) {
      let supports = 0;
      for (let word = 0; word < this.rowLength; word++) supports += bitCount(this.words[at++]);
      fewestSupports = Math.min(fewestSupports, supports);
    }
    return this.columnCount - fewestSupports;
  }
}

/** A binary relation on positions, stored from both sides so that either can be revised a word at a time. */
export class BitMatrix {
  private constructor(
    readonly byFirst: BitRows,
    readonly bySecond: BitRows,
  ) {}

  static of([firstCount, secondCount]: readonly number[], allows: (pair: Int32Array) => boolean): BitMatrix {
    const matrix = new BitMatrix(new BitRows(firstCount, secondCount), new BitRows(secondCount, firstCount));
    const pair = new Int32Array(2);
    for (let first = 0; first < firstCount; first++) {
      pair[0] = first;
      for (let second = 0; second < secondCount; second++) {
        pair[1] = second;
        if (!allows(pair)) continue;
        matrix.byFirst.allow(first, second);
        matrix.bySecond.allow(second, first);
      }
    }
    return matrix;
  }
}
