/** What the global constraints share: their options, and the pieces that their truth is spelt out in. */
import { rangesOf } from "../../ranges.ts";
import type { Call } from "../call.ts";
import { BoolExpr } from "../expressions.ts";
import { allOf, globalTerm, membership, type GlobalTerm, type Term } from "../terms/term.ts";

/** Values that a constraint overlooks. */
export interface Exceptions {
  readonly except?: readonly number[];
}

export function exceptionsOf(call: Call, options: Exceptions): number[] {
  return [...new Set(call.integers(call.options(options, ["except"]).except ?? [], "except"))];
}

/** `whole` is what gets posted. `spell` says the same in simple tests, for when its truth is needed. */
export function reifiable(
  operands: readonly Term[],
  whole: GlobalTerm["whole"],
  spell: () => readonly Term[],
): BoolExpr {
  return new BoolExpr(globalTerm(operands, whole, () => allOf(spell())));
}

export function isAmong(item: Term, values: readonly number[]): Term {
  return membership(item, rangesOf(values));
}

export function eachPair<Item>(items: readonly Item[], test: (a: Item, b: Item) => Term): Term[] {
  return items.flatMap((item, i) => items.slice(i + 1).map((later) => test(item, later)));
}

export function eachStep<Item>(
  items: readonly Item[],
  test: (before: Item, after: Item, i: number) => Term,
): Term[] {
  return items.slice(1).map((after, i) => test(items[i], after, i));
}
