import { valuesMeeting } from "../../../../shared/model/conditions.ts";
import type { Condition } from "../../../../shared/model/constraint.ts";
import type { Ranges } from "../../../../shared/model/ranges.ts";
import type { Var } from "../../../engine/variable.ts";
import { Quota } from "../../../propagators/counting/quota.ts";
import type { Compiler } from "../../compiler.ts";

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

function quotaOn(compiler: Compiler, x: Var, most: number): Quota {
  compiler.restrict(x, [[0, most]]);
  return new Quota(compiler.store.min(x), compiler.store.max(x), x);
}

/** The numbers from 0 to `most` that meet a condition, unless that depends on a variable. */
export function constantChoices(compiler: Compiler, condition: Condition, most: number): Ranges | undefined {
  const folded =
    "operand" in condition ? { ...condition, operand: compiler.normalise(condition.operand) } : condition;
  return valuesMeeting(folded, 0, most);
}
