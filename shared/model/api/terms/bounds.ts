import type { Operator } from "../../expression.ts";
import type { Range } from "../../ranges.ts";

type Rule = (args: readonly Range[]) => Range;

const reach = ([min, max]: Range): number => Math.max(-min, max);
const around = (radius: number): Range => [-radius, radius];
const opposite = ([min, max]: Range): Range => [-max, -min];
const magnitude = (range: Range): Range => [Math.max(0, range[0], -range[1]), reach(range)];
const plus = (a: Range, b: Range): Range => exact([a[0] + b[0], a[1] + b[1]]);

function times(a: Range, b: Range): Range {
  // Zero times an unknown bound is zero.
  const corners = a.flatMap((x) => b.map((y) => x * y || 0));
  return exact([Math.min(...corners), Math.max(...corners)]);
}

/** A bound that may have been rounded is no bound. */
function exact([min, max]: Range): Range {
  return [Number.isSafeInteger(min) ? min + 0 : -Infinity, Number.isSafeInteger(max) ? max + 0 : Infinity];
}

export function hullOf(ranges: readonly Range[]): Range {
  return ranges.reduce((a, b) => [Math.min(a[0], b[0]), Math.max(a[1], b[1])]);
}

const RULES: Partial<Record<Operator, Rule>> = {
  neg: ([a]) => opposite(a),
  abs: ([a]) => magnitude(a),
  add: (args) => args.reduce(plus),
  mul: (args) => args.reduce(times),
  div: ([a, b]) => (a[0] >= 0 && b[0] >= 0 ? [0, a[1]] : around(reach(a))),
  mod: ([a, b]) => {
    const most = Math.max(0, reach(b) - 1);
    return [a[0] < 0 ? -most : 0, a[1] > 0 ? most : 0];
  },
  pow: ([a, b]) => around(Math.max(1, reach(a) ** Math.max(0, b[1]))),
  min: (args) => args.reduce((a, b) => [Math.min(a[0], b[0]), Math.min(a[1], b[1])]),
  max: (args) => args.reduce((a, b) => [Math.max(a[0], b[0]), Math.max(a[1], b[1])]),
  nValues: (args) => [1, args.length],
  if: ([, ...branches]) => hullOf(branches),
};

/** The API's other operators are tests. */
export function isArithmetic(op: Operator): boolean {
  return op in RULES;
}

/** Bounds on an operation's value, where it has one. */
export function boundsOf(op: Operator, args: readonly Range[]): Range {
  return exact(RULES[op]?.(args) ?? [0, 1]);
}
