import type { Expr, Operator } from "../../../model/expression.ts";
import type { Range } from "../../../model/ranges.ts";

/** Interval arithmetic with infinite ends. An end that could have been rounded is given up. */

const ANY: Range = [-Infinity, Infinity];

export function span(min: number, max: number): Range {
  return [Number.isSafeInteger(min) ? min + 0 : -Infinity, Number.isSafeInteger(max) ? max + 0 : Infinity];
}

export function magnitudeOf([min, max]: Range): number {
  return Math.max(-min, max);
}

export function hullOf(spans: readonly Range[]): Range {
  return spans.reduce((a, b) => [Math.min(a[0], b[0]), Math.max(a[1], b[1])], spans[0] ?? ANY);
}

export function productOf(a: Range, b: Range): Range {
  const corners = a.flatMap((x) => b.map((y) => (x === 0 || y === 0 ? 0 : x * y)));
  return span(Math.min(...corners), Math.max(...corners));
}

function around(magnitude: number, isNatural: boolean): Range {
  return span(isNatural ? 0 : -magnitude, magnitude);
}

/** Repeated products, since `**` may be off by one even where the power is exact. */
function powerOf(base: number, exponent: number): number {
  let power = 1;
  for (let i = 0; base > 1 && i < exponent && power <= Number.MAX_SAFE_INTEGER; i++) power *= base;
  return power;
}

const RULES: Partial<Record<Operator, (args: readonly Range[]) => Range>> = {
  add: (args) => args.reduce((a, b) => span(a[0] + b[0], a[1] + b[1])),
  mul: (args) => args.reduce(productOf),
  abs: ([x]) => around(magnitudeOf(x), true),
  div: ([x, y]) => around(magnitudeOf(x), x[0] >= 0 && y[0] >= 0),
  mod: ([x, y]) => around(Math.min(magnitudeOf(x), magnitudeOf(y)), x[0] >= 0),
  pow: ([x, y]) => around(powerOf(magnitudeOf(x), y[1]), x[0] >= 0),
  min: (args) => args.reduce((a, b) => [Math.min(a[0], b[0]), Math.min(a[1], b[1])]),
  max: (args) => args.reduce((a, b) => [Math.max(a[0], b[0]), Math.max(a[1], b[1])]),
};

/** Holds every value of the expression, given the span of each variable. */
export function spanOf(expr: Expr, spans: readonly Range[]): Range {
  if (typeof expr === "number") return [expr, expr];
  if (expr.op === "var") return spans[expr.index];
  if (expr.op === "in") return [0, 1];
  return RULES[expr.op]?.(expr.args.map((argument) => spanOf(argument, spans))) ?? ANY;
}
