import type { VariableRef } from "../../model/expression.ts";
import type { Range } from "../../model/ranges.ts";
import { didYouMean } from "../../model/suggestion.ts";
import type { Usage } from "../limits.ts";
import { scanRange } from "../notation/domains.ts";
import { Char, type Scanner } from "../notation/scanner.ts";
import type { Names } from "../notation/term-parser.ts";
import { HOLE, type Term } from "../notation/terms.ts";
import type { Symbols } from "../notation/tuples.ts";

/** An array, or with no sizes, a single variable. */
export interface Entry {
  readonly sizes: readonly number[];
  /** In row-major order. */
  readonly cells: readonly (VariableRef | undefined)[];
}

/** The declared variables and arrays, by name. It expands compact forms such as `x[1..3][]`. */
export class Catalogue implements Names {
  readonly entries = new Map<string, Entry>();

  constructor(
    readonly symbols: Symbols,
    readonly usage: Usage,
  ) {}

  resolve(name: string, scanner: Scanner, into: Term[]): void {
    const start = scanner.at - name.length;
    const entry = this.entries.get(name);
    if (!entry) {
      into.push(this.symbols.get(name) ?? this.refuseUnknown(name, scanner));
      return;
    }
    const position = scanPosition(scanner, entry.sizes);
    if (position !== undefined) {
      into.push(entry.cells[position] ?? this.refuseHole(scanner, start));
      return;
    }
    scanner.at = start + name.length;
    const slice = scanSlice(scanner, name, entry.sizes);
    this.usage.expand(cellCountOf(slice), (reason) => scanner.fail(reason, start), into.length);
    forEachPosition(entry.sizes, slice, (cell) => into.push(entry.cells[cell] ?? HOLE));
  }

  /** The number of rows of a text such as `x[2][][1..3]`, which is the extent of its first range. */
  rowCountOf(scanner: Scanner): number {
    const name = scanner.word("a matrix");
    const { sizes } = this.entries.get(name) ?? this.refuseUnknown(name, scanner);
    const brackets = scanner.text.slice(scanner.at).split("]");
    const extents = scanSlice(scanner, name, sizes)
      .map(([min, max]) => max - min + 1)
      .filter((_, axis) => !/^\[\s*\d+\s*$/.test(brackets[axis]));
    const axes = extents.length > 2 ? extents.filter((extent) => extent > 1) : extents;
    if (axes.length > 2 || !scanner.isDone())
      scanner.expected('one matrix, such as "x[][]" or "(a,b)(c,d)"', 0);
    return axes[0] ?? 1;
  }

  private refuseUnknown(name: string, scanner: Scanner): never {
    const indices = /^(\[[^\]]*\])*/.exec(scanner.text.slice(scanner.at, scanner.at + 100))?.[0] ?? "";
    const known = [...this.entries.keys(), ...this.symbols.keys()];
    const advice = didYouMean(name, known).replace(/"\?$/, () => `${indices}"?`);
    scanner.fail(`unknown variable "${name}${indices}"`, scanner.at - name.length, advice);
  }

  private refuseHole(scanner: Scanner, start: number): never {
    scanner.fail(
      `the cell "${scanner.text.slice(start, scanner.at)}" has no domain, so it cannot be used`,
      start,
    );
  }
}

/** The common case, without allocating: the position of one cell, or nothing for any other indices. */
function scanPosition(scanner: Scanner, sizes: readonly number[]): number | undefined {
  let position = 0;
  for (const size of sizes) {
    if (scanner.here() !== Char.OpenBracket) return undefined;
    scanner.at++;
    if (scanner.peek() === Char.CloseBracket) return undefined;
    const index = scanner.digits();
    if (index < 0 || index >= size || !scanner.take(Char.CloseBracket)) return undefined;
    position = position * size + index;
  }
  return scanner.here() === Char.OpenBracket ? undefined : position;
}

/** Reads the indices after a name, as one range for each dimension. */
export function scanSlice(scanner: Scanner, name: string, sizes: readonly number[]): Range[] {
  const start = scanner.at - name.length;
  const slice: Range[] = [];
  while (scanner.takeAdjacent("[")) {
    slice.push(scanner.peek() === Char.CloseBracket ? [0, sizes[slice.length] - 1] : scanRange(scanner));
    scanner.expect(Char.CloseBracket);
  }
  if (slice.length === sizes.length && slice.every(([min, max], axis) => min >= 0 && max < sizes[axis]))
    return slice;
  const shape = sizes.length === 0 ? "is not an array" : `has size [${sizes.join("][")}]`;
  return scanner.fail(
    `there is no "${scanner.text.slice(start, scanner.at)}"`,
    start,
    `; "${name}" ${shape}`,
  );
}

export function cellCountOf(slice: readonly Range[]): number {
  return slice.reduce((count, [min, max]) => count * (max - min + 1), 1);
}

/** Visits the row-major position of each cell of a slice, in order. */
export function forEachPosition(
  sizes: readonly number[],
  slice: readonly Range[],
  visit: (position: number) => void,
): void {
  const descend = (axis: number, position: number): void => {
    if (axis === sizes.length) return visit(position);
    for (let index = slice[axis][0]; index <= slice[axis][1]; index++)
      descend(axis + 1, position * sizes[axis] + index);
  };
  descend(0, 0);
}

/** The name of each cell of an array, in row-major order. */
export function cellNames(name: string, sizes: readonly number[]): string[] {
  let names = [name];
  for (const size of sizes) {
    const indices = Array.from({ length: size }, (_, index) => `[${index}]`);
    const longer: string[] = [];
    for (const prefix of names) for (const index of indices) longer.push(prefix + index);
    names = longer;
  }
  return names;
}
