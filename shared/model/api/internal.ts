/** How the rest of the project sees into the API's objects. The package exports none of this. */
import type { Values } from "../checker/evaluation.ts";
import type { Constraint } from "../constraint.ts";
import type { ModelData } from "../model.ts";
import { Call, TERM } from "./call.ts";
import { CONTENTS } from "./contents.ts";
import type { IntExpr, IntLike } from "./expressions.ts";
import type { Model } from "./model.ts";
import { valueOfTerm } from "./terms/walk.ts";

export { Call };

/** The model as it stands. Later changes to it leave the data as it is. */
export function dataOf(model: Model): ModelData {
  return model[CONTENTS].snapshot();
}

/** A variable's position in its model's data, or nothing for any other expression. */
export function indexOf(expr: IntExpr): number | undefined {
  const term = expr[TERM];
  return term.op === "var" ? term.index : undefined;
}

/** An expression's value in a solution of its model, or NaN where it is undefined. It changes nothing. */
export function valueIn(model: Model, expr: IntLike, values: Values, callee: string): number {
  return valueOfTerm(new Call(callee, model).operand(expr, "the argument"), values);
}

/** Whether a constraint of the model's data only defines an introduced variable, and so excludes no solution. */
export function isDefinition(model: Model, constraint: Constraint): boolean {
  return model[CONTENTS].definitions.has(constraint);
}
