import type { Custom } from "../../../shared/model/constraint.ts";
import { allows, closureOf, isPropagatorClass } from "../../../shared/model/custom/code.ts";
import { CheckedTuples } from "../../propagators/custom/checked-tuples.ts";
import { UserPropagator } from "../../propagators/custom/user-propagator.ts";
import type { Compiler } from "../compiler.ts";

/** A run cannot be interrupted, and this many calls of a plain predicate take about a millisecond. */
const MOST_TUPLES = 2 ** 14;

export function compileCustom(compiler: Compiler, constraint: Custom): void {
  const scope = compiler.distinctVariables(constraint.list);
  const code = closureOf(constraint);
  const check = (values: readonly number[]): boolean => allows(constraint, values);
  if (!isPropagatorClass(code)) return compiler.post(new CheckedTuples(scope, check, MOST_TUPLES));
  compiler.post(new UserPropagator(compiler.store, scope, code, constraint.args));
  // The user's propagator may sleep through the last change, or let a full assignment pass.
  compiler.post(new CheckedTuples(scope, check, 1));
}
