import type { Operator, VariableRef } from "../../../shared/model/expression.ts";
import type { Ranges } from "../../../shared/model/ranges.ts";

export type CoreOperator = Exclude<
  Operator,
  "neg" | "sqr" | "dist" | "lt" | "ge" | "gt" | "ne" | "iff" | "imp"
>;

/**
 * An expression in normal form. It is defined wherever its variables are in their domains; logic has only
 * 0 and 1 for arguments; `eq` is binary; and its variables are the store's, extra ones included.
 */
export type Core = number | VariableRef | CoreOperation | CoreMembership;

export interface CoreOperation {
  readonly op: CoreOperator;
  readonly args: readonly Core[];
}

export interface CoreMembership {
  readonly op: "in";
  readonly args: readonly [Core];
  readonly ranges: Ranges;
}

export function core(op: CoreOperator, ...args: Core[]): CoreOperation {
  return { op, args };
}

/** `matched` is never set. Without it, a false result would tell the type checker that this is no operation at all. */
export function isOperation(
  expr: Core,
  op: CoreOperator,
): expr is CoreOperation & { readonly matched?: true } {
  return typeof expr !== "number" && expr.op === op;
}
