import type { Constraint } from "../../../model/constraint.ts";
import { apply, variablesOf, type Expr } from "../../../model/expression.ts";
import { UnsupportedError } from "../../../model/input-error.ts";
import type { ModelData } from "../../../model/model.ts";
import { intersectionOf, MAX_VALUE, MIN_VALUE, type Range, type Ranges } from "../../../model/ranges.ts";
import { ImpliedBounds } from "./implied-bounds.ts";
import { magnitudeOf } from "./spans.ts";

/** Half of what is exact, which leaves room for the compiler to move terms across a comparison. */
const SAFE_MAGNITUDE = 2 ** 52;

export function isWide(domain: Ranges): boolean {
  return domain[0][0] < MIN_VALUE || domain[domain.length - 1][1] > MAX_VALUE;
}

/**
 * Gives 32-bit domains to the variables that were declared with wider ones, or with none. Each gets the bounds
 * that the constraints imply. Failing that it gets the widest range in which they stay exact, and is listed in
 * `assumed`. `lines` has each one's declaration.
 */
export function boundWideVariables(model: ModelData, lines: ReadonlyMap<number, number>): ModelData {
  if (lines.size === 0) return model;
  const spans = model.variables.map(({ domain }): Range => [domain[0][0], domain[domain.length - 1][1]]);
  const involved = new ImpliedBounds(spans, lines.keys()).deriveFrom(model.constraints);
  const assumed = [...lines.keys()].filter((index) => isWide([spans[index]]));
  const limits = new Map(assumed.map((index) => [index, MAX_VALUE]));
  if (assumed.length > 0)
    for (const constraint of involved) keepExact(arithmeticOf(constraint), spans, limits);
  const variables = [...model.variables];
  const refutations: Constraint[] = [];
  for (const [index, line] of lines) {
    const { name, domain: declared } = variables[index];
    const limit = limits.get(index) ?? MAX_VALUE;
    const domain = intersectionOf(intersectionOf(declared, [spans[index]]), [[-limit, limit]]);
    if (domain.length === 0 && limits.has(index))
      throw new UnsupportedError(`"${name}" needs values beyond ±${limit}, the most that it can hold`, {
        line,
      });
    // The constraints force the variable into a gap of its domain.
    if (domain.length === 0) refutations.push({ kind: "intension", predicate: 0, line });
    variables[index] = { ...variables[index], domain: domain.length > 0 ? domain : [spans[index]] };
  }
  const constraints = model.constraints.concat(refutations);
  return { ...model, variables, constraints, ...(assumed.length > 0 && { assumed }) };
}

function arithmeticOf(constraint: Constraint): Expr {
  if (constraint.kind === "intension") return constraint.predicate;
  if (constraint.kind !== "sum") return 0;
  const { list, coeffs, condition } = constraint;
  const terms = list.map((item, i) => apply("mul", coeffs[i], item));
  return { op: "add", args: [...terms, "operand" in condition ? condition.operand : 0] };
}

/** Lowers the limits of an expression's variables, by bisection, to the highest that keeps it exact. */
function keepExact(expr: Expr, spans: readonly Range[], limits: Map<number, number>): void {
  const isExactUpTo = (cap: number): boolean =>
    reachOf(expr, (index) => {
      const limit = limits.get(index);
      return Math.min(magnitudeOf(spans[index]), limit === undefined ? Infinity : Math.min(limit, cap));
    }) <= SAFE_MAGNITUDE;
  // If no limit helps, the fault lies with other variables, and the compiler will name it.
  if (isExactUpTo(MAX_VALUE) || !isExactUpTo(1)) return;
  let [exact, inexact] = [1, MAX_VALUE];
  while (inexact - exact > 1) {
    const middle = Math.floor((exact + inexact) / 2);
    if (isExactUpTo(middle)) exact = middle;
    else inexact = middle;
  }
  for (const index of variablesOf(expr)) if ((limits.get(index) ?? 0) > exact) limits.set(index, exact);
}

/** No value met in evaluating the expression is larger than this. */
function reachOf(expr: Expr, reachOfVariable: (index: number) => number): number {
  if (typeof expr === "number") return Math.abs(expr);
  if (expr.op === "var") return reachOfVariable(expr.index);
  const parts = expr.args.map((argument) => reachOf(argument, reachOfVariable));
  if (expr.op === "mul") return parts.reduce((product, part) => product * Math.max(1, part), 1);
  if (expr.op === "pow") return Math.max(parts[1], parts[0] > 1 ? parts[0] ** Math.max(1, parts[1]) : 1);
  return parts.reduce((sum, part) => sum + part, 0);
}
