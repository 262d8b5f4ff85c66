import type { Condition, Constraint, ConstraintOf } from "../constraint.ts";
import type { Expr } from "../expression.ts";
import { COMPARISONS, exactValue, isMember, type Values } from "./evaluation.ts";
import { isUndefined, type Exact } from "./exact.ts";

/** The definition of one kind of constraint. */
export type Definition<Kind extends Constraint["kind"]> = (
  constraint: ConstraintOf<Kind>,
  args: Arguments,
) => boolean;

export type Definitions<Kinds extends Constraint["kind"]> = { readonly [Kind in Kinds]: Definition<Kind> };

/** Gives a definition the values of its arguments, and notes whether one was undefined. */
export class Arguments {
  allDefined = true;

  constructor(private readonly values: Values) {}

  /** An undefined argument reads as 0, so that definitions need no case for it. */
  one(expr: Expr): Exact {
    const value = exactValue(expr, this.values);
    if (!isUndefined(value)) return value;
    this.allDefined = false;
    return 0;
  }

  list(exprs: readonly Expr[]): Exact[] {
    return exprs.map((expr) => this.one(expr));
  }

  rows(rows: readonly (readonly Expr[])[]): Exact[][] {
    return rows.map((row) => this.list(row));
  }

  meets(value: Exact, condition: Condition): boolean {
    if ("operand" in condition) return COMPARISONS[condition.op](value, this.one(condition.operand));
    return isMember(value, condition.ranges) === (condition.op === "in");
  }
}
