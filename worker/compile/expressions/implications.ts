import { negation, variableOf, type Literal } from "../../engine/variable.ts";
import { isOperation, type Core } from "../../propagators/predicates/normal-form.ts";
import type { Compiler } from "../compiler.ts";
import { negated } from "./connectives.ts";
import { disjunction } from "./disjunction.ts";
import { keyOf, linearise, scopeOf, type LinearForm } from "./linear-form.ts";
import { asDifference, opposite, postAtMostZero, postNonZero, postZero } from "./linear.ts";
import { isEquivalence } from "./truths.ts";
import { hasAtMostVariables } from "./whole.ts";

/**
 * Half-reification (Feydy, Somogyi and Stuckey, 2011). A part of a disjunction needs only a literal that
 * implies it, so nothing has to propagate its negation.
 */

/** A comparison on several variables, and what posts it under a guard. */
interface Comparison {
  readonly form: LinearForm;
  readonly post: (compiler: Compiler, guard: Literal, form: LinearForm) => void;
}

/** Posts `literal ∨ comparison` with the literal as its guard, if the parts are such a pair. Tells whether it did. */
export function tryGuarding(compiler: Compiler, parts: readonly Core[]): boolean {
  const escape = parts.findIndex((part) => hasAtMostVariables(part, 1));
  const comparison = parts.length === 2 && escape >= 0 && asComparison(compiler, parts[1 - escape]);
  if (!comparison) return false;
  const guard = negation(compiler.literalFor(parts[escape]));
  if (scopeOf(comparison.form).includes(variableOf(guard))) return false;
  comparison.post(compiler, guard, comparison.form);
  return true;
}

/** A literal that implies a predicate, and that can be true whenever the predicate is. */
export function sufficientLiteral(compiler: Compiler, predicate: Core): Literal {
  if ((isOperation(predicate, "and") || isOperation(predicate, "or")) && !hasAtMostVariables(predicate, 1)) {
    const literals = predicate.args.map((part) => sufficientLiteral(compiler, part));
    if (predicate.op === "or") return disjunction(compiler, literals);
    return negation(disjunction(compiler, literals.map(negation)));
  }
  const comparison = asComparison(compiler, predicate);
  if (!comparison) return compiler.literalFor(predicate);
  const { form, post } = comparison;
  return compiler.shared(post, keyOf(form), () => {
    const guard = compiler.newLiteral(scopeOf(form));
    post(compiler, guard, form);
    return guard;
  });
}

/** An equality of two variables is left out: its propagator sees holes, and serves both directions at once. */
function asComparison(compiler: Compiler, predicate: Core): Comparison | undefined {
  const holds = !isOperation(predicate, "not");
  const test = holds ? predicate : negated(predicate);
  if (!(isOperation(test, "le") || isOperation(test, "eq")) || hasAtMostVariables(test, 1)) return undefined;
  const [left, right] = test.args;
  if (test.op === "eq" && isEquivalence(compiler, left, right)) return undefined;
  const form = linearise(compiler, left, right);
  if (form.terms.length < 2) return undefined;
  if (test.op === "le") return { form: holds ? form : opposite(form), post: postAtMostZero };
  if (!holds) return { form, post: postNonZero };
  return asDifference(form) ? undefined : { form, post: postZero };
}
