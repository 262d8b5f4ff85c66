/**
 * How far a cost may be from the best, as a fraction of that cost. Dividing by at least 1 serves a cost of
 * zero. A cost and its objective give the same gap, whatever the sense.
 */
export function relativeGap(cost: number, bound: number): number {
  return Math.abs(cost - bound) / Math.max(1, Math.abs(cost));
}

/** A bound above the cost is false, and so is within no gap. */
export function isWithinGap(cost: number, bound: number, gap: number | undefined): boolean {
  return gap !== undefined && bound <= cost && relativeGap(cost, bound) <= gap;
}
