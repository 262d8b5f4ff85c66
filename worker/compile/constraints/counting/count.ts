import type { Condition, Count } from "../../../../shared/model/constraint.ts";
import { apply, isVariable, within, type Expr } from "../../../../shared/model/expression.ts";
import { intersectionOf, MAX_VALUE, MIN_VALUE, rangesOf } from "../../../../shared/model/ranges.ts";
import type { Var } from "../../../engine/variable.ts";
import { Among } from "../../../propagators/counting/among.ts";
import type { Core } from "../../../propagators/predicates/normal-form.ts";
import type { Compiler } from "../../compiler.ts";
import { quotaFor } from "./quotas.ts";

/**
 * `Among` wakes on any change to a variable. Above this many values for each counted one, most changes do
 * not concern it, and a Boolean that wakes only its own sum is cheaper.
 */
const MOST_VALUES_PER_COUNTED = 12;

export function compileCount(compiler: Compiler, { list, values, condition }: Count): void {
  const normalised = (exprs: readonly Expr[]): Core[] => exprs.map((expr) => compiler.normalise(expr));
  postCount(compiler, normalised(list), normalised(values), condition);
}

export function postCount(
  compiler: Compiler,
  items: readonly Core[],
  values: readonly Core[],
  condition: Condition,
): void {
  if (values.every((value) => typeof value === "number") && suitsAmong(compiler, items, values.length)) {
    const variables = compiler.variables(items);
    const counted = intersectionOf(rangesOf(values), [[MIN_VALUE, MAX_VALUE]]);
    const quota = quotaFor(compiler, condition, items.length, variables);
    return compiler.post(new Among(compiler.store, variables, counted, quota));
  }
  const truths = items.map((item) => isOneOf(item, values));
  compiler.requireDecomposed(compiler.meets({ op: "add", args: [0, ...truths] }, condition));
}

export function isOneOf(item: Core, values: readonly Core[]): Expr {
  const constants = values.filter((value) => typeof value === "number");
  const equalities = values
    .filter((value) => typeof value !== "number")
    .map((value) => apply("eq", item, value));
  return { op: "or", args: [within(item, rangesOf(constants)), ...equalities] };
}

/** Booleans, and tests of expressions, are better added up. */
function suitsAmong({ store }: Compiler, items: readonly Core[], countedValues: number): boolean {
  const fits = (item: Core): boolean =>
    typeof item === "number" ? Math.abs(item) <= MAX_VALUE : isVariable(item);
  const sizes = items.filter(isVariable).map(({ index }) => store.size(index as Var));
  const total = sizes.reduce((sum, size) => sum + size, 0);
  return (
    items.every(fits) &&
    total > 2 * sizes.length &&
    total <= MOST_VALUES_PER_COUNTED * countedValues * sizes.length
  );
}
