/** The global constraints that compute a value, as expressions. */
import type { Range } from "../../ranges.ts";
import { Call } from "../call.ts";
import { IntExpr, type IntLike } from "../expressions.ts";
import { hullOf } from "../terms/bounds.ts";
import { fitsVariable } from "../terms/lowering.ts";
import {
  anyOf,
  combine,
  constant,
  definedness,
  functionTerm,
  guarded,
  membership,
  operation,
  total,
  totalised,
  type FunctionTerm,
  type Term,
} from "../terms/term.ts";
import { exceptionsOf, isAmong, type Exceptions } from "./decomposition.ts";

type Meeting = FunctionTerm["meeting"];
type Which = "min" | "max";

/** The total of the items, each times its weight if there are weights. */
export function sum(items: readonly IntLike[], weights?: readonly IntLike[]): IntExpr {
  const call = new Call("sum");
  const terms = call.operands(items, "items");
  if (weights === undefined) return new IntExpr(total(terms));
  const factors = call.matching(call.operands(weights, "weights"), "weights", terms, "items");
  return new IntExpr(total(terms.map((term, i) => combine("mul", term, factors[i]))));
}

/** How many of the items equal the value, or one of a list of values. */
export function count(items: readonly IntLike[], value: IntLike | readonly IntLike[]): IntExpr {
  const call = new Call("count");
  const list = call.operands(items, "items");
  const values = Array.isArray(value) ? call.operands(value, "values") : [call.operand(value, "value")];
  const hits = list.map((item) => anyOf(values.map((wanted) => combine("eq", item, wanted))));
  return valued(total(hits), definedness([...list, ...values]), (lower, condition) => ({
    kind: "count",
    list: list.map(lower),
    values: values.map(lower),
    condition,
  }));
}

/** How many distinct values the items take, leaving out those in `except`. */
export function nValues(items: readonly IntLike[], options: Exceptions = {}): IntExpr {
  const call = new Call("nValues");
  const list = call.operands(items, "items");
  const except = exceptionsOf(call, options);
  if (list.length === 0) return new IntExpr(constant(0));
  // Every excepted value becomes the first, which is then always there to be taken off.
  const marks = except.slice(0, 1).map(constant);
  const merged =
    except.length < 2 ? list : list.map((item) => combine("if", isAmong(item, except), marks[0], item));
  const distinct = operation("nValues", [...merged, ...marks]);
  const value = marks.length === 0 ? distinct : combine("add", distinct, constant(-1));
  return valued(value, [], (lower, condition) => ({
    kind: "nValues",
    list: list.map(lower),
    except,
    condition,
  }));
}

/** The least of the items. */
export function min(items: readonly IntLike[]): IntExpr {
  return extremum("min", items);
}

/** The greatest of the items. */
export function max(items: readonly IntLike[]): IntExpr {
  return extremum("max", items);
}

/** The position, from 0, of the first item that is least. */
export function argMin(items: readonly IntLike[]): IntExpr {
  return extremePosition(new Call("argMin"), "min", items);
}

/** The position, from 0, of the first item that is greatest. */
export function argMax(items: readonly IntLike[]): IntExpr {
  return extremePosition(new Call("argMax"), "max", items);
}

/** `items[index]`. Where the index is outside the array, the nearest comparison is false. */
export function element(items: readonly IntLike[], index: IntLike): IntExpr;
/** `matrix[row][column]`. Where either is outside the matrix, the nearest comparison is false. */
export function element(matrix: readonly (readonly IntLike[])[], row: IntLike, column: IntLike): IntExpr;
export function element(items: unknown, first: IntLike, ...second: IntLike[]): IntExpr {
  const call = new Call("element");
  if (second.length > 0) return matrixElement(call, items, first, second[0]);
  const list = call.filled(call.operands(items, "items"), "items");
  const index = positionIn(call, first, "index", list.length);
  const meeting =
    (cells: readonly Term[], at: Term): Meeting =>
    (lower, condition) => ({
      kind: "element",
      list: cells.map(lower),
      start: 0,
      index: lower(at),
      condition,
    });
  const cells = list.map(totalised);
  const value = functionTerm([index.safe, ...cells], spanOf(call, list, "items"), {
    meeting: meeting(cells, index.safe),
    compute: (args) => args[1 + args[0]],
  });
  return valued(value, [...index.conditions, ...definedness(list)], meeting(list, index.given));
}

function matrixElement(call: Call, given: unknown, first: IntLike, second: IntLike): IntExpr {
  const matrix = call.matrix(given, "matrix");
  const list = call.filled(matrix.flat(), "matrix");
  const width = matrix[0].length;
  const row = positionIn(call, first, "row", matrix.length);
  const column = positionIn(call, second, "column", width);
  const meeting =
    (cells: readonly Term[][], i: Term, j: Term): Meeting =>
    (lower, condition) => ({
      kind: "elementMatrix",
      matrix: cells.map((line) => line.map(lower)),
      rowStart: 0,
      row: lower(i),
      columnStart: 0,
      column: lower(j),
      condition,
    });
  const cells = matrix.map((line) => line.map(totalised));
  const value = functionTerm([row.safe, column.safe, ...cells.flat()], spanOf(call, list, "matrix"), {
    meeting: meeting(cells, row.safe, column.safe),
    compute: (args) => args[2 + args[0] * width + args[1]],
  });
  const conditions = [...row.conditions, ...column.conditions, ...definedness(list)];
  return valued(value, conditions, meeting(matrix, row.given, column.given));
}

/** `safe` is always a position, and is the given one where the conditions hold. */
function positionIn(
  call: Call,
  value: IntLike,
  name: string,
  length: number,
): { given: Term; safe: Term; conditions: Term[] } {
  if (typeof value === "number") call.integer(value, name, 0, length - 1);
  const given = call.operand(value, name);
  if (!given.partial && given.bounds[0] >= 0 && given.bounds[1] < length)
    return { given, safe: given, conditions: [] };
  const isInside = membership(given, [[0, length - 1]]);
  return { given, safe: combine("if", isInside, given, constant(0)), conditions: [isInside] };
}

function spanOf(call: Call, items: readonly Term[], name: string): Range {
  const span = hullOf(items.map(({ bounds }) => bounds));
  return fitsVariable(span)
    ? span
    : call.fail(`${name} must stay within 32 bits, but can go from ${span[0]} to ${span[1]}`);
}

function extremum(which: Which, items: readonly IntLike[]): IntExpr {
  const call = new Call(which);
  const list = call.filled(call.operands(items, "items"), "items");
  return valued(operation(which, list), [], (lower, condition) => ({
    kind: "extremum",
    which,
    list: list.map(lower),
    condition,
  }));
}

function extremePosition(call: Call, which: Which, items: readonly IntLike[]): IntExpr {
  const list = call.filled(call.operands(items, "items"), "items");
  const meeting =
    (terms: readonly Term[]): Meeting =>
    (lower, condition) => ({
      kind: "extremumArg",
      which,
      list: terms.map(lower),
      start: 0,
      rank: "first",
      condition,
    });
  const defined = list.map(totalised);
  const value = functionTerm(defined, [0, list.length - 1], {
    meeting: meeting(defined),
    compute: (args) => args.indexOf(args.reduce((a, b) => Math[which](a, b))),
  });
  return valued(value, definedness(list), meeting(list));
}

/** A value that is defined under the conditions, and whose comparisons are posted as a global constraint. */
function valued(value: Term, conditions: readonly Term[], meeting: Meeting): IntExpr {
  return new IntExpr({ ...guarded(value, conditions), meeting });
}
