import type { Definitions } from "../arguments.ts";
import { times, total } from "../exact.ts";
import { totalsByKey, without } from "../lists.ts";

/** Constraints on a sum or a number of occurrences. */
export const COUNTING: Definitions<"sum" | "count" | "cardinality" | "nValues"> = {
  sum: ({ list, coeffs, condition }, args) =>
    args.meets(total(list.map((item, i) => times(args.one(item), args.one(coeffs[i])))), condition),
  count: ({ list, values, condition }, args) =>
    args.meets(list.length - without(args.list(list), args.list(values)).length, condition),
  cardinality: ({ list, values, occurs, closed }, args) => {
    const items = args.list(list);
    const counted = args.list(values);
    const occurrences = totalsByKey(items, () => 1);
    if (closed && without(items, counted).length > 0) return false;
    return counted.every((value, i) => args.meets(occurrences.get(value) ?? 0, occurs[i]));
  },
  nValues: ({ list, except, condition }, args) =>
    args.meets(new Set(without(args.list(list), except)).size, condition),
};
