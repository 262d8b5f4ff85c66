import { variable } from "../../../shared/model/expression.ts";
import { complementOf, MAX_VALUE, MIN_VALUE, type Ranges } from "../../../shared/model/ranges.ts";
import { variableOf } from "../../engine/variable.ts";
import { Parity } from "../../propagators/logic/parity.ts";
import { core, isOperation, type Core } from "../../propagators/predicates/normal-form.ts";
import type { Compiler } from "../compiler.ts";
import { negated } from "./connectives.ts";
import { sufficientLiteral, tryGuarding } from "./implications.ts";
import {
  isLinear,
  isLinearOperation,
  linearise,
  negatedForm,
  shifted,
  type LinearForm,
} from "./linear-form.ts";
import { asDifference, opposite, postAtMostZero, postEitherOrder, postNonZero, postZero } from "./linear.ts";
import { isEquivalence } from "./truths.ts";

/** Makes a predicate hold through small constraints on extra variables. Its root needs no truth value of its own. */
export function decompose(compiler: Compiler, predicate: Core): void {
  const holds = !isOperation(predicate, "not");
  const test = holds ? predicate : negated(predicate);
  const { alwaysTrue } = compiler;
  if (typeof test === "number" || test.op === "var")
    return compiler.addClause([compiler.literalFor(predicate)]);
  const [left, right] = test.args;
  if (test.op === "and") return test.args.forEach((part) => decompose(compiler, part));
  if (test.op === "or") return requireAny(compiler, test.args);
  if (test.op === "in") return requireMembership(compiler, left, test.ranges, holds);
  if (test.op === "le") return requireAtMost(compiler, left, right, holds);
  if (test.op === "xor") {
    const literals = test.args.map((part) => compiler.literalFor(part));
    return compiler.post(new Parity(holds ? literals : [...literals, alwaysTrue]));
  }
  if (isEquivalence(compiler, left, right))
    requireEquivalence(compiler, left, holds ? right : negated(right));
  else if (holds) requireEqual(compiler, left, right);
  else postNonZero(compiler, alwaysTrue, linearise(compiler, left, right));
}

/** An equality at the root substitutes one side's variable for the other's result. */
function requireEqual(compiler: Compiler, left: Core, right: Core): void {
  const isFunction = (side: Core): boolean =>
    typeof side !== "number" && side.op !== "var" && !isLinearOperation(side);
  const [source, target] = isFunction(left) ? [left, right] : [right, left];
  if (!isFunction(source) || isLinearOperation(target))
    return postZero(compiler, compiler.alwaysTrue, linearise(compiler, left, right));
  const offered = compiler.variableFor(target);
  const result = compiler.variableFor(source, offered);
  if (result !== offered)
    postZero(compiler, compiler.alwaysTrue, linearise(compiler, variable(result), variable(offered)));
}

function requireEquivalence(compiler: Compiler, left: Core, right: Core): void {
  const isLiteral = (side: Core): boolean =>
    typeof side === "number" || side.op === "var" || (side.op === "not" && isLiteral(side.args[0]));
  const [first, second] = isLiteral(right) ? [right, left] : [left, right];
  const offered = compiler.literalFor(first);
  compiler.addEquivalence(offered, compiler.literalFor(second, offered));
}

function requireAtMost(compiler: Compiler, left: Core, right: Core, holds: boolean): void {
  if (holds) requireGap(compiler, left, 0, right);
  else requireGap(compiler, right, 1, left);
}

/** `low + gap ≤ high`. An extremum or a magnitude on one side needs no variable. */
function requireGap(compiler: Compiler, low: Core, gap: number, high: Core): void {
  if (isOperation(low, "max") && isLinear(high)) {
    for (const item of low.args) requireGap(compiler, item, gap, high);
  } else if (isOperation(high, "min") && isLinear(low)) {
    for (const item of high.args) requireGap(compiler, low, gap, item);
  } else if (isOperation(low, "abs") && isLinear(high)) {
    for (const signed of bothSigns(low.args[0])) requireGap(compiler, signed, gap, high);
  } else if (isOperation(high, "abs") && typeof low === "number") {
    if (low + gap > 0)
      requireAny(
        compiler,
        bothSigns(high.args[0]).map((signed) => core("le", low + gap, signed)),
      );
  } else postAtMostZero(compiler, compiler.alwaysTrue, shifted(linearise(compiler, low, high), gap));
}

function bothSigns(value: Core): Core[] {
  return [value, core("sub", 0, value)];
}

function requireMembership(compiler: Compiler, value: Core, ranges: Ranges, holds: boolean): void {
  if (!isLinearOperation(value)) {
    return compiler.restrict(
      compiler.variableFor(value),
      holds ? ranges : complementOf(ranges, MIN_VALUE, MAX_VALUE),
    );
  }
  const form = linearise(compiler, value);
  const [least, greatest] = [form.least + form.constant, form.greatest + form.constant];
  const gaps = complementOf(ranges, least, greatest);
  const allowed = holds ? complementOf(gaps, least, greatest) : gaps;
  if (allowed.length !== 1) return compiler.restrict(compiler.variableFor(value), allowed);
  postAtMostZero(compiler, compiler.alwaysTrue, shifted(form, -allowed[0][1]));
  postAtMostZero(compiler, compiler.alwaysTrue, shifted(negatedForm(form), allowed[0][0]));
}

/** Deciding the order of two variables prunes far more than refuting their values one at a time. */
function requireAny(compiler: Compiler, parts: readonly Core[]): void {
  const orders = parts.map((part) => asOrder(compiler, part));
  const [first, second] = orders;
  if (parts.length === 2 && first && second && areOpposedOrders(first, second))
    return postEitherOrder(compiler, first, second);
  const isLearning = compiler.configuration.learning === "on";
  if (isLearning && tryGuarding(compiler, parts)) return;
  const literals = parts.map((part) =>
    isLearning ? sufficientLiteral(compiler, part) : compiler.literalFor(part),
  );
  compiler.addClause(literals);
  const choices = literals.filter((_, i) => orders[i] !== undefined);
  if (choices.length > 1) for (const choice of choices) compiler.extraDecisions.push(variableOf(choice));
}

/** The form that is at most zero when a predicate holds, if that is a linear inequality on several variables. */
function asOrder(compiler: Compiler, predicate: Core): LinearForm | undefined {
  const holds = !isOperation(predicate, "not");
  const test = holds ? predicate : negated(predicate);
  if (!isOperation(test, "le") || !test.args.every(isLinear)) return undefined;
  const form = linearise(compiler, test.args[0], test.args[1]);
  if (form.terms.length < 2) return undefined;
  return holds ? form : opposite(form);
}

/** Whether two precedences put the same variables in opposite orders, so that exactly one can hold. */
function areOpposedOrders(first: LinearForm, second: LinearForm): boolean {
  const [one, other] = [asDifference(first), asDifference(second)];
  return (
    one !== undefined &&
    one.plus === other?.minus &&
    one.minus === other.plus &&
    first.constant + second.constant > 0
  );
}
