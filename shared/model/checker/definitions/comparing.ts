import type { Definitions } from "../arguments.ts";
import { COMPARISONS } from "../evaluation.ts";
import { plus, type Exact } from "../exact.ts";
import { everyNeighbour, without } from "../lists.ts";

/** Constraints that compare the items of lists with each other. */
export const COMPARING: Definitions<
  "allDifferent" | "allDifferentLists" | "allEqual" | "ordered" | "lex" | "precedence"
> = {
  allDifferent: ({ list, except }, args) => areDistinct(without(args.list(list), except)),
  allDifferentLists: ({ lists, except }, args) =>
    areDistinct(without(args.rows(lists).map(String), except.map(String))),
  allEqual: ({ list, except }, args) => new Set(without(args.list(list), except)).size <= 1,
  ordered: ({ list, lengths, op }, args) => {
    const gaps = args.list(lengths);
    return everyNeighbour(args.list(list), (item, next, i) => COMPARISONS[op](plus(item, gaps[i]), next));
  },
  lex: ({ lists, strict }, args) =>
    everyNeighbour(args.rows(lists), (row, next) => {
      const differing = row.findIndex((value, i) => value !== next[i]);
      return differing < 0 ? !strict : row[differing] < next[differing];
    }),
  precedence: ({ list, values, covered }, args) => {
    const wanted = new Set<Exact>(values);
    const byFirstOccurrence = [...new Set(args.list(list))].filter((value) => wanted.has(value));
    const isPrefix = byFirstOccurrence.every((value, i) => value === values[i]);
    return isPrefix && (!covered || byFirstOccurrence.length === values.length);
  },
};

function areDistinct(items: readonly unknown[]): boolean {
  return new Set(items).size === items.length;
}
