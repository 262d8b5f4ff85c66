import type { Comparison, Expr, Operator } from "../expression.ts";
import { includes, type Ranges } from "../ranges.ts";
import {
  greatest,
  isUndefined,
  least,
  magnitude,
  minus,
  power,
  quotient,
  remainder,
  times,
  total,
  type Exact,
} from "./exact.ts";

/** A value for each variable, by index. */
export type Values = ArrayLike<number>;

/** Each is false when a side is undefined. */
export const COMPARISONS: Record<Comparison, (a: Exact, b: Exact) => boolean> = {
  lt: (a, b) => a < b,
  le: (a, b) => a <= b,
  ge: (a, b) => a >= b,
  gt: (a, b) => a > b,
  eq: (a, b) => a === b,
  ne: (a, b) => a !== b && !isUndefined(a) && !isUndefined(b),
};

const OPERATORS: Record<Exclude<Operator, "if">, (args: readonly Exact[]) => Exact | boolean> = {
  neg: ([a]) => minus(0, a),
  abs: ([a]) => magnitude(a),
  sqr: ([a]) => times(a, a),
  add: total,
  sub: ([a, b]) => minus(a, b),
  mul: (args) => args.reduce(times, 1),
  div: ([a, b]) => quotient(a, b),
  mod: ([a, b]) => remainder(a, b),
  pow: ([a, b]) => power(a, b),
  dist: ([a, b]) => magnitude(minus(a, b)),
  min: least,
  max: greatest,
  nValues: distinctCount,
  lt: ([a, b]) => a < b,
  le: ([a, b]) => a <= b,
  ge: ([a, b]) => a >= b,
  gt: ([a, b]) => a > b,
  eq: (args) => args.every((value) => value === args[0]),
  ne: (args) => (args.length === 2 ? COMPARISONS.ne(args[0], args[1]) : distinctCount(args) === args.length),
  not: ([a]) => !isTrue(a),
  and: (args) => args.every(isTrue),
  or: (args) => args.some(isTrue),
  xor: (args) => args.filter(isTrue).length % 2 === 1,
  iff: (args) => args.every((value) => isTrue(value) === isTrue(args[0])),
  imp: ([a, b]) => !isTrue(a) || isTrue(b),
};

export function isTrue(value: Exact): boolean {
  return value !== 0 && !isUndefined(value);
}

export function isMember(value: Exact, ranges: Ranges): boolean {
  return includes(ranges, Number(value));
}

function distinctCount(args: readonly Exact[]): number {
  return args.some(isUndefined) ? NaN : new Set(args).size;
}

export function exactValue(expr: Expr, values: Values): Exact {
  if (typeof expr === "number") return expr;
  if (expr.op === "var") return values[expr.index];
  if (expr.op === "in") return Number(isMember(exactValue(expr.args[0], values), expr.ranges));
  if (expr.op === "if")
    return exactValue(expr.args[isTrue(exactValue(expr.args[0], values)) ? 1 : 2], values);
  const result = OPERATORS[expr.op](expr.args.map((argument) => exactValue(argument, values)));
  return typeof result === "boolean" ? Number(result) : result;
}

/** An expression's value, or NaN where it is undefined. Only the result is rounded, if it passes 2^53. */
export function evaluate(expr: Expr, values: Values): number {
  return Number(exactValue(expr, values));
}
