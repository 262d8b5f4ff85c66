import type { Constraint, Sum } from "../../shared/model/constraint.ts";
import { apply, variable, within, type Expr } from "../../shared/model/expression.ts";
import type { ModelData, Variable } from "../../shared/model/model.ts";
import type { Ranges } from "../../shared/model/ranges.ts";
import { onCopies } from "./parts.ts";

/** With more copied variables than this, a model would take too long to build and too much memory. */
const MOST_COPIES = 100_000;
const TRUTH_VALUES: Ranges = [[0, 1]];

export interface Selectable {
  readonly model: ModelData;
  /** For each group, a variable. Where it is 1, the group's constraints hold. */
  readonly selectors: readonly number[];
}

/**
 * Adds groups of constraints to a model, each under a selector. A constraint that can be a predicate is implied
 * by its selector. Any other holds of copies of its variables, which the selector makes equal to them.
 */
export function withSelectors(
  base: ModelData,
  groups: readonly (readonly Constraint[])[],
): Selectable | undefined {
  const variables = [...base.variables];
  const constraints = [...base.constraints];
  const declare = (declared: Variable): number => variables.push({ ...declared, introduced: true }) - 1;
  const selectors = groups.map((_, at) => declare({ name: `selector ${at}`, domain: TRUTH_VALUES }));
  const mostVariables = variables.length + MOST_COPIES;
  for (const [at, group] of groups.entries()) {
    const imply = (predicate: Expr): void =>
      void constraints.push({
        kind: "intension",
        predicate: apply("imp", variable(selectors[at]), predicate),
      });
    const copies = new Map<number, number>();
    for (const constraint of group) {
      const predicate = predicateOf(constraint);
      if (predicate !== undefined) imply(predicate);
      else constraints.push(onCopies(constraint, copies, (x) => declare(variables[x])));
    }
    if (variables.length > mostVariables) return undefined;
    for (const [x, copy] of copies) imply(apply("eq", variable(x), variable(copy)));
  }
  return { model: { ...base, variables, constraints }, selectors };
}

function predicateOf(constraint: Constraint): Expr | undefined {
  if (constraint.kind === "intension") return constraint.predicate;
  return constraint.kind === "sum" ? predicateOfSum(constraint) : undefined;
}

function predicateOfSum({ list, coeffs, condition }: Sum): Expr | undefined {
  const terms = list.map((item, at) => (coeffs[at] === 1 ? item : apply("mul", coeffs[at], item)));
  const total: Expr = { op: "add", args: [0, ...terms] };
  if ("operand" in condition) return apply(condition.op, total, condition.operand);
  // A negated membership would hold where the total is undefined.
  return condition.op === "in" ? within(total, condition.ranges) : undefined;
}
