import { STAR, type Constraint } from "../constraint.ts";
import type { Definition } from "./arguments.ts";
import { isTrue } from "./evaluation.ts";
import { times, total, type Exact } from "./exact.ts";

export const DEFINITIONS: { readonly [Kind in Constraint["kind"]]: Definition<Kind> } = {
  intension: ({ predicate }, args) => isTrue(args.one(predicate)),
  extension: ({ list, tuples, supports }, args) => hasRow(tuples, args.list(list)) === supports,
  allDifferent: ({ list, except }, args) => {
    const free = new Set<Exact>(except);
    const counted = args.list(list).filter((value) => !free.has(value));
    return new Set(counted).size === counted.length;
  },
  sum: ({ list, coeffs, condition }, args) =>
    args.meets(total(list.map((item, i) => times(args.one(item), args.one(coeffs[i])))), condition),
};

function hasRow(tuples: Int32Array, row: readonly Exact[]): boolean {
  const arity = row.length;
  for (let start = 0; start < tuples.length; start += arity) {
    let column = 0;
    while (column < arity && (tuples[start + column] === row[column] || tuples[start + column] === STAR))
      column++;
    if (column === arity) return true;
  }
  return false;
}
