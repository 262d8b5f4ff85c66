/** The integers from the first to the second, both included. */
export type Range = readonly [min: number, max: number];

/** A set of integers: ranges in increasing order that neither overlap nor touch. */
export type Ranges = readonly Range[];

/** Variables hold 32-bit integers. The lowest one is left out, so that every value can be negated. */
export const MAX_VALUE = 2 ** 31 - 1;
export const MIN_VALUE = -MAX_VALUE;

/** The union of ranges given in any order. Empty ones are dropped. */
export function unionOf(ranges: Iterable<Range>): Ranges {
  const sorted = [...ranges].filter(([min, max]) => min <= max).sort((a, b) => a[0] - b[0]);
  const merged: [number, number][] = [];
  for (const [min, max] of sorted) {
    const last = merged.at(-1);
    if (last && min <= last[1] + 1) last[1] = Math.max(last[1], max);
    else merged.push([min, max]);
  }
  return merged;
}

export function rangesOf(values: Iterable<number>): Ranges {
  return unionOf(Array.from(values, (value): Range => [value, value]));
}

export function intersectionOf(first: Ranges, second: Ranges): Ranges {
  const common: Range[] = [];
  for (let i = 0, j = 0; i < first.length && j < second.length;) {
    const min = Math.max(first[i][0], second[j][0]);
    const max = Math.min(first[i][1], second[j][1]);
    if (min <= max) common.push([min, max]);
    if (first[i][1] < second[j][1]) i++;
    else j++;
  }
  return common;
}

/** The integers from `min` to `max` that are not in `ranges`. */
export function complementOf(ranges: Ranges, min: number, max: number): Ranges {
  const gaps: Range[] = [];
  let next = min;
  for (const [from, to] of intersectionOf(ranges, [[min, max]])) {
    if (from > next) gaps.push([next, from - 1]);
    next = to + 1;
  }
  if (next <= max) gaps.push([next, max]);
  return gaps;
}

export function includes(ranges: Ranges, value: number): boolean {
  let low = 0;
  let high = ranges.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (ranges[middle][1] < value) low = middle + 1;
    else high = middle;
  }
  return low < ranges.length && ranges[low][0] <= value;
}

export function sizeOf(ranges: Ranges): number {
  return ranges.reduce((size, [min, max]) => size + max - min + 1, 0);
}

export function valuesOf(ranges: Ranges): number[] {
  const values: number[] = [];
  for (const [min, max] of ranges) for (let value = min; value <= max; value++) values.push(value);
  return values;
}
