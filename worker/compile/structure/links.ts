import type { Condition, Constraint } from "../../../shared/model/constraint.ts";
import { isVariable, type Expr, type VariableRef } from "../../../shared/model/expression.ts";
import type { StreamedModel } from "../../../shared/model/model.ts";
import { variablesOfConstraint } from "../../../shared/model/traversal.ts";
import { IntLists } from "../../engine/int-lists.ts";
import type { Store } from "../../engine/store.ts";
import type { Var } from "../../engine/variable.ts";
import type { CostTerm, Links } from "../../search/neighbourhoods/structure.ts";
import { TableKeys } from "./table-keys.ts";

/** A variable that a constraint computes, and the terms that it grows with, where those are plain. */
interface Definition {
  readonly result: VariableRef;
  readonly terms?: readonly CostTerm[];
}

type SpanOf = (expr: Expr) => number;

/** Reads which variables the model's constraints join, and which they compute. A wrong guess costs only speed. */
export function linksOf(model: StreamedModel, representatives: readonly Var[], store: Store): Links {
  const scopes = new IntLists<Var>();
  const results = new Set<Var>();
  const expansions = new Map<Var, readonly CostTerm[]>();
  const keys = new TableKeys();
  const declaredSpan: SpanOf = (expr) => {
    if (!isVariable(expr)) return 0;
    const { domain } = model.variables[expr.index];
    return domain[domain.length - 1][1] - domain[0][0];
  };
  for (const constraint of model.constraints) {
    const scope = Array.from(variablesOfConstraint(constraint), (index) => representatives[index]);
    const open = scope.filter((x) => !store.isFixed(x));
    if (new Set(open).size < 2) continue;
    scopes.add(open);
    for (const { result, terms } of definitionsIn(constraint, declaredSpan, keys)) {
      const x = representatives[result.index];
      results.add(x);
      if (terms && terms.length > (expansions.get(x)?.length ?? 0)) expansions.set(x, terms);
    }
  }
  const weight = model.objective?.sense === "maximize" ? -1 : 1;
  const levels = (model.objective?.levels ?? []).map((expr) => ({ expr, weight }));
  for (const { expr } of levels) if (isVariable(expr)) results.add(representatives[expr.index]);
  return {
    scopes,
    results,
    arrays: arraysOf(model, representatives),
    costTerms: spelledOut(levels, expansions, representatives),
  };
}

function arraysOf({ variables }: StreamedModel, representatives: readonly Var[]): Var[][] {
  const arrays = new Map<string, Var[]>();
  variables.forEach(({ name }, index) => {
    const bracket = name.indexOf("[");
    if (bracket < 0) return;
    const stem = name.slice(0, bracket);
    if (!arrays.get(stem)?.push(representatives[index])) arrays.set(stem, [representatives[index]]);
  });
  return [...arrays.values()];
}

function definitionsIn(constraint: Constraint, spanOf: SpanOf, keys: TableKeys): Definition[] {
  if (constraint.kind === "extension")
    return constraint.list
      .slice(keys.lengthOf(constraint))
      .filter(isVariable)
      .map((result) => ({ result }));
  if (constraint.kind === "intension") return definitionsByEquality(constraint.predicate);
  if (constraint.kind === "binPacking") return constraint.loads.flatMap((load) => resultOf(load));
  if (constraint.kind === "cardinality") return constraint.occurs.flatMap((occurs) => resultOf(occurs));
  if (constraint.kind === "extremum") return resultOf(constraint.condition, weighted(constraint.list, 1));
  if (constraint.kind === "sum" && constraint.condition.op === "eq") {
    const { list, coeffs, condition } = constraint;
    const terms = list.map((expr, i): CostTerm => {
      const weight = coeffs[i];
      return typeof weight === "number"
        ? { expr, weight }
        : { expr: { op: "mul", args: [weight, expr] }, weight: 1 };
    });
    return isVariable(condition.operand) ? resultOf(condition, terms) : solvedForWidest(terms, spanOf);
  }
  return "condition" in constraint ? resultOf(constraint.condition) : [];
}

function resultOf(condition: Condition, terms?: readonly CostTerm[]): Definition[] {
  return condition.op === "eq" && isVariable(condition.operand) ? [{ result: condition.operand, terms }] : [];
}

function definitionsByEquality(predicate: Expr): Definition[] {
  if (typeof predicate === "number" || (predicate.op !== "eq" && predicate.op !== "iff")) return [];
  const result = predicate.args.find(isVariable);
  const formula = predicate.args.find((side) => typeof side !== "number" && !isVariable(side));
  return result && formula ? [{ result, terms: weighted([formula], 1) }] : [];
}

/** An equation is taken to define a variable of coefficient ±1 that is wider than all its others. */
function solvedForWidest(terms: readonly CostTerm[], spanOf: SpanOf): Definition[] {
  if (terms.length < 2) return [];
  const [widest, ...others] = terms.toSorted((a, b) => spanOf(b.expr) - spanOf(a.expr));
  const { expr: result, weight: sign } = widest;
  if (!isVariable(result) || Math.abs(sign) !== 1 || spanOf(result) === spanOf(others[0].expr)) return [];
  return [{ result, terms: others.map(({ expr, weight }) => ({ expr, weight: -sign * weight })) }];
}

/** Each expansion is used once, so that those which define each other cannot go round. */
function spelledOut(
  levels: readonly CostTerm[],
  expansions: Map<Var, readonly CostTerm[]>,
  representatives: readonly Var[],
): CostTerm[] {
  const waiting = [...levels];
  const leaves: CostTerm[] = [];
  for (const term of waiting) {
    const { expr, weight } = term;
    if (typeof expr === "number") continue;
    const parts = isVariable(expr) ? expansions.get(representatives[expr.index]) : summandsOf(expr);
    if (isVariable(expr)) expansions.delete(representatives[expr.index]);
    if (!parts) leaves.push(term);
    else for (const part of parts) waiting.push({ expr: part.expr, weight: weight * part.weight });
  }
  return leaves;
}

/** The items of a maximum or a minimum count as summands, since the result grows with each. */
function summandsOf(expr: Exclude<Expr, number>): CostTerm[] | undefined {
  if (expr.op === "add" || expr.op === "max" || expr.op === "min") return weighted(expr.args, 1);
  if (expr.op === "neg") return weighted(expr.args, -1);
  if (expr.op === "sub") return expr.args.map((arg, i) => ({ expr: arg, weight: i === 0 ? 1 : -1 }));
  if (expr.op !== "mul" || expr.args.length !== 2) return undefined;
  const [left, right] = expr.args;
  if (typeof left === "number") return weighted([right], left);
  return typeof right === "number" ? weighted([left], right) : undefined;
}

function weighted(list: readonly Expr[], weight: number): CostTerm[] {
  return list.map((expr) => ({ expr, weight }));
}
