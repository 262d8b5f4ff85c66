import type { Ranges } from "./ranges.ts";

/**
 * An integer expression. Truth values are 0 and 1, and logic takes any other integer as true.
 *
 * `div` truncates and `mod` has the dividend's sign. `pow(0, 0)` is 1, and `pow(x, -y)` is `div(1, pow(x, y))`.
 * A division by zero is undefined, and makes the nearest comparison, membership or truth test around it
 * false. `if` is undefined only where the branch that it takes is. A constraint with an undefined argument
 * is violated.
 */
export type Expr = number | VariableRef | Operation | Membership;

export interface VariableRef {
  readonly op: "var";
  /** A position in the model's variables. */
  readonly index: number;
}

export interface Operation {
  readonly op: Operator;
  readonly args: readonly Expr[];
}

/** Whether the argument is in a constant set. */
export interface Membership {
  readonly op: "in";
  readonly args: readonly [Expr];
  readonly ranges: Ranges;
}

export type Comparison = "lt" | "le" | "ge" | "gt" | "eq" | "ne";

/**
 * The fewest and the most arguments of each operator. With more than two, `eq` and `iff` say that all
 * agree, `ne` that all differ, and `xor` that an odd number hold. `nValues` counts distinct values.
 */
export const ARITY = {
  neg: [1, 1],
  abs: [1, 1],
  sqr: [1, 1],
  add: [1, Infinity],
  sub: [2, 2],
  mul: [1, Infinity],
  div: [2, 2],
  mod: [2, 2],
  pow: [2, 2],
  dist: [2, 2],
  min: [1, Infinity],
  max: [1, Infinity],
  nValues: [1, Infinity],
  if: [3, 3],
  lt: [2, 2],
  le: [2, 2],
  ge: [2, 2],
  gt: [2, 2],
  eq: [2, Infinity],
  ne: [2, Infinity],
  not: [1, 1],
  and: [1, Infinity],
  or: [1, Infinity],
  xor: [1, Infinity],
  iff: [2, Infinity],
  imp: [2, 2],
} as const;

export type Operator = keyof typeof ARITY;

export function variable(index: number): VariableRef {
  return { op: "var", index };
}

export function apply(op: Operator, ...args: Expr[]): Operation {
  return { op, args };
}

export function within(argument: Expr, ranges: Ranges): Membership {
  return { op: "in", args: [argument], ranges };
}

export function isVariable(expr: Expr): expr is VariableRef {
  return typeof expr !== "number" && expr.op === "var";
}

/** The indices of an expression's variables, each once, in order of appearance. */
export function variablesOf(expr: Expr, found = new Set<number>()): Set<number> {
  if (typeof expr === "number") return found;
  if (expr.op === "var") return found.add(expr.index);
  for (const argument of expr.args) variablesOf(argument, found);
  return found;
}
