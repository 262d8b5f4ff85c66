import { bitOf } from "../../engine/bits.ts";
import type { TupleTest } from "./tuples.ts";

/** The columns of `mask` may not have the positions that are the same bits of `positions`. */
export interface Nogood {
  readonly mask: number;
  readonly positions: number;
}

/**
 * For a table whose columns have two positions each, the partial tuples that no row extends and that have no
 * smaller such part. As clauses, they propagate exactly as the table does. O(4^arity).
 */
export function primeNogoods(arity: number, allows: TupleTest): Nogood[] {
  const masks = Array.from({ length: 2 ** arity }, (_, mask) => mask);
  const rows = masks.filter((row) => allows(Int32Array.from({ length: arity }, (_, i) => (row >> i) & 1)));
  const isDead = (mask: number, positions: number): boolean => rows.every((row) => (row ^ positions) & mask);
  const needsColumn = (mask: number, positions: number, column: number): boolean =>
    (mask & bitOf(column)) === 0 || !isDead(mask ^ bitOf(column), positions);
  const columns = masks.slice(0, arity);
  return masks.flatMap((mask) =>
    masks
      .filter((positions) => (positions & ~mask) === 0 && isDead(mask, positions))
      .filter((positions) => columns.every((column) => needsColumn(mask, positions, column)))
      .map((positions) => ({ mask, positions })),
  );
}
