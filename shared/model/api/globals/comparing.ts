/** The global constraints that compare items, or lists, with each other. */
import { Call } from "../call.ts";
import type { BoolExpr, IntLike } from "../expressions.ts";
import { allOf, anyOf, combine, constant, type Term } from "../terms/term.ts";
import { eachPair, eachStep, exceptionsOf, isAmong, reifiable, type Exceptions } from "./decomposition.ts";

type Lists = readonly (readonly IntLike[])[];

/** How `increasing` and `decreasing` compare neighbours. */
export interface OrderOptions {
  /** Whether equality is ruled out. */
  readonly strict?: boolean;
  /** The least distance from each item to the next, so one fewer than the items. */
  readonly gaps?: readonly IntLike[];
}

/** No two items are equal, though values in `except` may repeat. */
export function allDifferent(items: readonly IntLike[], options: Exceptions = {}): BoolExpr {
  return pairwise("allDifferent", "ne", items, options);
}

/** The items are all equal, leaving out those whose values are in `except`. */
export function allEqual(items: readonly IntLike[], options: Exceptions = {}): BoolExpr {
  return pairwise("allEqual", "eq", items, options);
}

function pairwise(
  kind: "allDifferent" | "allEqual",
  op: "ne" | "eq",
  items: unknown,
  options: Exceptions,
): BoolExpr {
  const call = new Call(kind);
  const list = call.operands(items, "items");
  const except = exceptionsOf(call, options);
  const spell = (): Term[] => {
    if (except.length > 0)
      return eachPair(list, (a, b) => anyOf([combine(op, a, b), isAmong(a, except), isAmong(b, except)]));
    return (op === "eq" ? eachStep : eachPair)(list, (a, b) => combine(op, a, b));
  };
  return reifiable(list, (lower) => ({ kind, list: list.map(lower), except }), spell);
}

/** No two of the lists, which have one length, are equal. Those in `except` may repeat. */
export function allDifferentLists(
  lists: Lists,
  options: { readonly except?: readonly (readonly number[])[] } = {},
): BoolExpr {
  const call = new Call("allDifferentLists");
  const rows = call.matrix(lists, "lists");
  const except = call.list(call.options(options, ["except"]).except ?? [], "except", (tuple, name) => {
    const values = call.integers(tuple, name);
    return call.matching(values, name, rows[0] ?? values, "lists[0]");
  });
  const areEqual = (a: readonly Term[], b: readonly Term[]): Term =>
    allOf(a.map((item, i) => combine("eq", item, b[i])));
  return reifiable(
    rows.flat(),
    (lower) => ({ kind: "allDifferentLists", lists: rows.map((row) => row.map(lower)), except }),
    () =>
      eachPair(rows, (a, b) =>
        anyOf([combine("not", areEqual(a, b)), ...except.map((tuple) => areEqual(a, tuple.map(constant)))]),
      ),
  );
}

/** Each item is at most the next: `items[i] + gaps[i] ≤ items[i + 1]`. */
export function increasing(items: readonly IntLike[], options: OrderOptions = {}): BoolExpr {
  return ordered(new Call("increasing"), items, options, (terms) => terms);
}

/** Each item is at least the next: `items[i] ≥ items[i + 1] + gaps[i]`. */
export function decreasing(items: readonly IntLike[], options: OrderOptions = {}): BoolExpr {
  return ordered(new Call("decreasing"), items, options, (terms) => terms.toReversed());
}

function ordered(
  call: Call,
  items: unknown,
  options: OrderOptions,
  upwards: (terms: Term[]) => Term[],
): BoolExpr {
  const list = upwards(call.operands(items, "items"));
  const steps = list.slice(1);
  const { strict, gaps = steps.map(() => 0) } = call.options(options, ["strict", "gaps"]);
  const op = call.flag(strict, "strict") ? "lt" : "le";
  const lengths = upwards(call.matching(call.operands(gaps, "gaps"), "gaps", steps, "items, less one,"));
  return reifiable(
    [...list, ...lengths],
    (lower) => ({ kind: "ordered", list: list.map(lower), lengths: lengths.map(lower), op }),
    () => eachStep(list, (before, after, i) => combine(op, combine("add", before, lengths[i]), after)),
  );
}

/** Each list comes before the next as in a dictionary or, unless `strict`, equals it. They have one length. */
export function lexIncreasing(lists: Lists, options: { readonly strict?: boolean } = {}): BoolExpr {
  const call = new Call("lexIncreasing");
  const rows = call.matrix(lists, "lists");
  const strict = call.flag(call.options(options, ["strict"]).strict, "strict");
  const precedes = (a: readonly Term[], b: readonly Term[]): Term =>
    a.reduceRight(
      (rest, item, i) => allOf([combine("le", item, b[i]), anyOf([combine("lt", item, b[i]), rest])]),
      constant(strict ? 0 : 1),
    );
  return reifiable(
    rows.flat(),
    (lower) => ({ kind: "lex", lists: rows.map((row) => row.map(lower)), strict }),
    () => eachStep(rows, precedes),
  );
}

/** Where `values[i + 1]` occurs among the items, `values[i]` occurs earlier. With `covered`, every value occurs. */
export function valuePrecedence(
  items: readonly IntLike[],
  values: readonly number[],
  options: { readonly covered?: boolean } = {},
): BoolExpr {
  const call = new Call("valuePrecedence");
  const list = call.operands(items, "items");
  const order = call.integers(values, "values");
  if (new Set(order).size < order.length) call.fail("values must all differ");
  const covered = call.flag(call.options(options, ["covered"]).covered, "covered");
  const comesFirst = (first: number, second: number): Term =>
    list.reduceRight(
      (rest, item) => allOf([combine("ne", item, constant(second)), anyOf([isAmong(item, [first]), rest])]),
      constant(1),
    );
  const occurs = (value: number): Term => anyOf(list.map((item) => isAmong(item, [value])));
  return reifiable(
    list,
    (lower) => ({ kind: "precedence", list: list.map(lower), values: order, covered }),
    () => [...eachStep(order, comesFirst), ...(covered ? order.map(occurs) : [])],
  );
}
