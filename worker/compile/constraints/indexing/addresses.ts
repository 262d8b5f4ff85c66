import { apply, variable, within, type Expr } from "../../../../shared/model/expression.ts";
import type { Var } from "../../../engine/variable.ts";
import type { Term } from "../../../propagators/linear/terms.ts";
import type { Compiler } from "../../compiler.ts";
import { linearise } from "../../expressions/linear-form.ts";

/** Two variables index a list directly while their pairs are at most this many times its length. */
const MOST_PAIRS_PER_CELL = 4;
/** A variable gets a compact copy when it has this many positions, and most of them are gone. */
const SPARSE_POSITIONS = 1024;
const SPARSE_RATIO = 8;

/** Where a lookup reads: `Σ terms + constant`, on at most two variables. */
export interface Address {
  readonly terms: readonly Term[];
  readonly constant: number;
}

/** Requires `index - start` to be a position among `length`, and gives that position. */
export function positionWithin(compiler: Compiler, index: Expr, start: number, length: number): Expr {
  const position = apply("sub", compiler.normalise(index), start);
  compiler.requireDecomposed(within(position, [[0, length - 1]]));
  return position;
}

/** The same position, on at most one variable. */
export function onOneVariable(compiler: Compiler, position: Expr, length: number): Expr {
  if (linearise(compiler, compiler.normalise(position)).terms.length <= 1) return position;
  const x = compiler.variable(position);
  compiler.restrict(x, [[0, length - 1]]);
  return variable(x);
}

/** An index such as `n·x + y + 1` needs no variable, and so loses no holes on the way to `x` and `y`. */
export function addressOf(compiler: Compiler, position: Expr, length: number): Address {
  const form = linearise(compiler, compiler.normalise(position));
  const pairs = form.terms.reduce((product, { x }) => product * compiler.store.size(x), 1);
  if (form.terms.length <= 1 || (form.terms.length === 2 && pairs <= MOST_PAIRS_PER_CELL * length))
    return form;
  return linearise(compiler, compiler.normalise(onOneVariable(compiler, position, length)));
}

/** The variable or an equal one, with bits that are not mostly gone. It must be small enough for bits. */
export function compactVariable(compiler: Compiler, x: Var): Var {
  const { store } = compiler;
  compiler.giveBits(x);
  if (store.positionCount(x) <= Math.max(SPARSE_POSITIONS, SPARSE_RATIO * store.size(x))) return x;
  return compiler.shared(compactVariable, x, () => copyWithBits(compiler, x));
}

export function copyWithBits(compiler: Compiler, x: Var): Var {
  const [, copy] = compiler.distinctVariables([variable(x), variable(x)]);
  compiler.giveBits(copy);
  return copy;
}

/** The address of each entry: of each position of one variable, or each pair of positions of two. -1 if outside. */
export function entryAddresses(
  { store }: Compiler,
  { terms, constant }: Address,
  length: number,
): Int32Array {
  const [rows, columns = [0]] = terms.map(({ coefficient, x }) =>
    Array.from({ length: store.positionCount(x) }, (_, position) => coefficient * store.valueAt(x, position)),
  );
  const addresses = new Int32Array(rows.length * columns.length);
  let entry = 0;
  for (const row of rows) {
    for (const column of columns) {
      const address = row + column + constant;
      addresses[entry++] = address >= 0 && address < length ? address : -1;
    }
  }
  return addresses;
}
