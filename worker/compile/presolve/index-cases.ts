import { apply, variable, type Expr } from "../../../shared/model/expression.ts";
import { negation, variableOf, type Literal } from "../../engine/variable.ts";
import { SettledElement } from "../../propagators/indexing/settled-element.ts";
import type { Compiler } from "../compiler.ts";
import { linearise, negatedForm, scopeOf, type LinearForm } from "../expressions/linear-form.ts";
import { literalForAtMostZero, postAtMostZero } from "../expressions/linear.ts";
import type { IndexedSum } from "./indexed-sums.ts";

/**
 * Posts a sum once for each value of its index, with the items in place of the lookups' results. The cases are
 * precedences or bounds: they know their own gap, have reasons of two atoms, and notice a cycle.
 */
export function postByCases(compiler: Compiler, indexed: IndexedSum): void {
  const { store, atoms } = compiler;
  const { list, start } = indexed.lookup;
  const [index, result] = compiler.variables([indexed.lookup.index, indexed.lookup.result]);
  compiler.restrict(index, [[start, start + list.length - 1]]);
  if (compiler.isContradictory) return;
  const items = compiler.variables(list);
  compiler.post(new SettledElement(index, start, items, result));
  items.forEach((item, at) => {
    const guard = atoms.equal(index, start + at);
    if (store.isFalse(guard)) return;
    const form = caseOf(compiler, indexed, start + at);
    if (!form) return compiler.addClause([negation(guard)]);
    imply(compiler, guard, form);
    if (indexed.sum.condition.op === "eq") imply(compiler, guard, negatedForm(form));
    // The result's own domain may be narrower than the item's.
    imply(compiler, guard, linearise(compiler, variable(item), store.max(result)));
    imply(compiler, guard, linearise(compiler, store.min(result), variable(item)));
  });
}

/** The sum less its limit, or nothing if one of its lookups has no item for this value of the index. */
function caseOf(compiler: Compiler, { sum, sources }: IndexedSum, value: number): LinearForm | undefined {
  const terms: Expr[] = [];
  for (const [i, source] of sources.entries()) {
    const item = (source ? source.list[value - source.start] : sum.list[i]) as Expr | undefined;
    if (item === undefined) return undefined;
    terms.push(apply("mul", sum.coeffs[i], item));
  }
  const limit = "operand" in sum.condition ? sum.condition.operand : 0;
  return linearise(compiler, compiler.normalise(apply("add", 0, ...terms)), compiler.normalise(limit));
}

/** `guard → form ≤ 0`. */
function imply(compiler: Compiler, guard: Literal, form: LinearForm): void {
  if (form.terms.length > 1 && !scopeOf(form).includes(variableOf(guard)))
    postAtMostZero(compiler, guard, form);
  else compiler.addClause([negation(guard), literalForAtMostZero(compiler, form)]);
}
