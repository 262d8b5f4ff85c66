import type { Constraint } from "../../shared/model/constraint.ts";
import { variable, type Expr } from "../../shared/model/expression.ts";
import type { ModelData, Variable } from "../../shared/model/model.ts";
import { mapExpressions } from "../../shared/model/traversal.ts";

/** A model of these constraints alone. If they are few, the variables that they do not mention are left out. */
export function partOf({ version, variables }: ModelData, constraints: readonly Constraint[]): ModelData {
  if (constraints.length * 2 > variables.length) return { version, variables, constraints };
  const kept: Variable[] = [];
  const places = new Map<number, number>();
  const renumbered = constraints.map((each) => onCopies(each, places, (x) => kept.push(variables[x]) - 1));
  return { version, variables: kept, constraints: renumbered };
}

/** The constraint on other variables. `copies` tells which, and `copy` makes those that it lacks. */
export function onCopies(
  constraint: Constraint,
  copies: Map<number, number>,
  copy: (x: number) => number,
): Constraint {
  const rewrite = (expr: Expr): Expr => {
    if (typeof expr === "number") return expr;
    if (expr.op === "in") return { ...expr, args: [rewrite(expr.args[0])] };
    if (expr.op !== "var") return { op: expr.op, args: expr.args.map(rewrite) };
    const index = copies.get(expr.index) ?? copy(expr.index);
    copies.set(expr.index, index);
    return variable(index);
  };
  return mapExpressions(constraint, rewrite);
}
