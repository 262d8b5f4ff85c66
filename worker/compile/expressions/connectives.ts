import type { Store } from "../../engine/store.ts";
import { Kind, type Var } from "../../engine/variable.ts";
import { core, isOperation, type Core } from "../../propagators/predicates/normal-form.ts";

const TESTS = new Set(["le", "eq", "in", "not", "and", "or", "xor"]);

/** Whether an expression is 0 or 1 by its very form. */
export function isTruthValued(store: Store, expr: Core): boolean {
  if (typeof expr === "number") return expr === 0 || expr === 1;
  return expr.op === "var" ? store.kind(expr.index as Var) === Kind.Boolean : TESTS.has(expr.op);
}

/** Pushes the negation through conjunctions and disjunctions, so that they flatten into those around them. */
export function negated(predicate: Core): Core {
  if (typeof predicate === "number") return 1 - predicate;
  if (predicate.op === "not") return predicate.args[0];
  if (predicate.op === "and") return { op: "or", args: predicate.args.map(negated) };
  if (predicate.op === "or") return { op: "and", args: predicate.args.map(negated) };
  return core("not", predicate);
}

export function allOf(predicates: readonly Core[]): Core {
  return join("and", 1, predicates);
}

export function anyOf(predicates: readonly Core[]): Core {
  return join("or", 0, predicates);
}

function join(op: "and" | "or", neutral: number, predicates: readonly Core[]): Core {
  const args: Core[] = [];
  for (const predicate of predicates) {
    if (predicate === 1 - neutral) return predicate;
    if (isOperation(predicate, op)) for (const inner of predicate.args) args.push(inner);
    else if (predicate !== neutral) args.push(predicate);
  }
  return args.length > 1 ? { op, args } : (args[0] ?? neutral);
}
