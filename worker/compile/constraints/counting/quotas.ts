import type { Condition } from "../../../../shared/model/constraint.ts";
import type { Comparison } from "../../../../shared/model/expression.ts";
import { complementOf, intersectionOf, type Ranges } from "../../../../shared/model/ranges.ts";
import type { Var } from "../../../engine/variable.ts";
import { Quota } from "../../../propagators/counting/quota.ts";
import type { Compiler } from "../../compiler.ts";

const MEETING: Record<Comparison, (operand: number) => Ranges> = {
  lt: (operand) => [[-Infinity, operand - 1]],
  le: (operand) => [[-Infinity, operand]],
  ge: (operand) => [[operand, Infinity]],
  gt: (operand) => [[operand + 1, Infinity]],
  eq: (operand) => [[operand, operand]],
  ne: (operand) => complementOf([[operand, operand]], -Infinity, Infinity),
};

/** The quota of a number from 0 to `most` that meets a condition. It has a variable only if it needs one. */
export function quotaFor(
  compiler: Compiler,
  condition: Condition,
  most: number,
  inputs: readonly Var[],
): Quota {
  const allowed = constantChoices(compiler, condition, most);
  if (allowed?.length === 1) return new Quota(allowed[0][0], allowed[0][1]);
  return quotaOn(compiler, compiler.resultVariable(condition, [[0, most]], inputs), most);
}

export function quotaOn(compiler: Compiler, x: Var, most: number): Quota {
  compiler.restrict(x, [[0, most]]);
  return new Quota(compiler.store.min(x), compiler.store.max(x), x);
}

/** The numbers from 0 to `most` that meet a condition, unless that depends on a variable. */
export function constantChoices(compiler: Compiler, condition: Condition, most: number): Ranges | undefined {
  if (!("operand" in condition))
    return condition.op === "in"
      ? intersectionOf(condition.ranges, [[0, most]])
      : complementOf(condition.ranges, 0, most);
  const operand = compiler.normalise(condition.operand);
  return typeof operand === "number"
    ? intersectionOf(MEETING[condition.op](operand), [[0, most]])
    : undefined;
}
