import type { Cut } from "../problem.ts";

/** What the root has proved: no solution that passes the cut has a first level that costs less than `value`. */
export class CostBound {
  value = -Infinity;

  constructor(private readonly cut: Cut | undefined) {}

  /** At a fixpoint at the root. Gives whether the bound rose. */
  raise(): boolean {
    const least = this.cut?.leastCost() ?? -Infinity;
    if (least <= this.value) return false;
    this.value = least;
    return true;
  }
}
