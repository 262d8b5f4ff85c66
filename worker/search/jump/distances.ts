import type { Ranges } from "../../../shared/model/ranges.ts";

/** The member of a set, which is not empty, that is closest to a value. */
export function nearest(ranges: Ranges, value: number): number {
  let low = 0;
  let high = ranges.length - 1;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (ranges[middle][1] < value) low = middle + 1;
    else high = middle;
  }
  const range = ranges[low];
  if (value >= range[0]) return Math.min(value, range[1]);
  return low > 0 && value - ranges[low - 1][1] < range[0] - value ? ranges[low - 1][1] : range[0];
}

/** Every value is at 1 from the empty set. */
export function distance(ranges: Ranges, value: number): number {
  return ranges.length === 0 ? 1 : Math.abs(value - nearest(ranges, value));
}

/** No value from `low` to `high` is further from the set than this. */
export function farthest(ranges: Ranges, low: number, high: number): number {
  const atEnds = Math.max(distance(ranges, low), distance(ranges, high));
  return ranges.length > 1 ? atEnds + high - low : atEnds;
}
