import { STAR } from "../../model/constraint.ts";
import { MAX_VALUE } from "../../model/ranges.ts";
import { LIMITS, TABLE_TOO_LARGE } from "../limits.ts";
import { beginsInteger, Char, endsWord, type Scanner } from "./scanner.ts";

export type Symbols = ReadonlyMap<string, number>;

/** Stands for a symbol that is in no domain. */
const UNKNOWN_SYMBOL = MAX_VALUE + 1;

/** Collects rows of one length in a typed array. */
class Rows {
  private readonly cells: Int32Array;
  private length = 0;
  private width = 0;
  private isPossible = true;

  constructor(
    private readonly scanner: Scanner,
    private readonly arity: number,
  ) {
    // Each cell takes a character and a separator. Pages that are never written cost no memory.
    const mostCells = (scanner.text.length + 1) >>> 1;
    if (mostCells > LIMITS.tableCells && wordCountOf(scanner.text) > LIMITS.tableCells)
      scanner.fail(TABLE_TOO_LARGE, 0);
    this.cells = new Int32Array(mostCells);
  }

  add(value: number): void {
    if (Math.abs(value) > MAX_VALUE) this.isPossible = false;
    this.cells[this.length + this.width++] = value;
  }

  addStar(): void {
    this.cells[this.length + this.width++] = STAR;
  }

  /** Drops a row with a value that no variable can take. */
  endRow(start: number): void {
    if (this.width !== this.arity) refuseWidth(this.scanner, start, this.width, this.arity);
    if (this.isPossible) this.length += this.width;
    this.width = 0;
    this.isPossible = true;
  }

  finish(): Int32Array {
    return this.cells.slice(0, this.length);
  }
}

/** Several times quicker than reading the words. */
function wordCountOf(text: string): number {
  let count = 0;
  let isBetween = true;
  for (let at = 0; at < text.length; at++) {
    const isSeparator = endsWord(text.charCodeAt(at));
    if (isBetween && !isSeparator) count++;
    isBetween = isSeparator;
  }
  return count;
}

export function refuseWidth(scanner: Scanner, at: number, width: number, arity: number): never {
  scanner.fail(`a tuple has ${width} value${width === 1 ? "" : "s"} instead of ${arity}`, at);
}

/** Reads an integer or, in a model that has symbols, a symbol. */
export function scanValue(scanner: Scanner, symbols: Symbols): number {
  if (symbols.size === 0 || beginsInteger(scanner.peek())) return scanner.integer();
  return symbols.get(scanner.word("a value")) ?? UNKNOWN_SYMBOL;
}

/** Reads XCSP3's `(0,1)(2,*)`. */
export function scanTuples(scanner: Scanner, arity: number, symbols: Symbols): Int32Array {
  const rows = new Rows(scanner, arity);
  while (!scanner.isDone()) {
    const start = scanner.at;
    scanner.expect(Char.Open);
    do {
      if (scanner.take(Char.Star)) rows.addStar();
      else rows.add(scanValue(scanner, symbols));
    } while (scanner.take(Char.Comma));
    scanner.expect(Char.Close);
    rows.endRow(start);
  }
  return rows.finish();
}

/** Reads XCSP 2's `0 1|2 3`. */
export function scanBarredTuples(scanner: Scanner, arity: number): Int32Array {
  const rows = new Rows(scanner, arity);
  while (!scanner.isDone()) {
    const start = scanner.at;
    while (!scanner.isDone() && !scanner.take(Char.Bar)) rows.add(scanner.integer());
    rows.endRow(start);
  }
  return rows.finish();
}
