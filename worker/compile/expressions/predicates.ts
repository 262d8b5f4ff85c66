import type { Var } from "../../engine/variable.ts";
import { isOperation, type Core } from "../../propagators/predicates/normal-form.ts";
import type { Compiler } from "../compiler.ts";
import { negated } from "./connectives.ts";
import { decompose } from "./decomposition.ts";
import { isLinear, linearise, shifted } from "./linear-form.ts";
import { postNonZero } from "./linear.ts";
import { isEquivalence } from "./truths.ts";
import { asUnaryTest, enumerableScope, isPlainTest, MOST_TUPLES, postTree, tryTabulating } from "./whole.ts";

/** Above this many tuples, a choice between two orders is better made by a Boolean than by a matrix. */
const MOST_TUPLES_FOR_ORDERS = 1 << 8;

/** Makes a predicate hold, in the form that the configuration prefers. */
export function enforce(compiler: Compiler, predicate: Core): void {
  if (typeof predicate === "number") return compiler.assert(predicate === 1);
  const { predicates } = compiler.configuration;
  if (predicates === "tree") {
    const scope = enumerableScope(compiler, predicate, MOST_TUPLES.tree);
    if (scope?.length) return postTree(compiler, predicate, scope);
  }
  if (predicate.op === "and") for (const part of predicate.args) compiler.enforce(part);
  else if (predicates !== "auto" || !enforceWhole(compiler, predicate)) decompose(compiler, predicate);
}

/** Under `auto`, keeps a predicate whole where its decomposition would propagate less. Tells whether it did. */
function enforceWhole(compiler: Compiler, predicate: Core): boolean {
  if (isPlainTest(predicate) && !isOperation(predicate, "eq")) return false;
  if (enforceDistinctDistance(compiler, predicate)) return true;
  const unary = asUnaryTest(compiler, predicate);
  if (unary) {
    compiler.restrict(unary.x, unary.allowed);
    return true;
  }
  const scope = enumerableScope(compiler, predicate, MOST_TUPLES.matrix);
  return (
    scope !== undefined &&
    deservesTable(compiler, predicate, scope) &&
    tryTabulating(compiler, predicate, scope)
  );
}

function deservesTable(compiler: Compiler, predicate: Core, scope: readonly Var[]): boolean {
  const volume = scope.reduce((tuples, x) => tuples * compiler.store.size(x), 1);
  if (scope.length < 2 || volume === 2 ** scope.length) return false;
  if (isPlainTest(predicate)) return scope.length === 2 && volume <= MOST_TUPLES.table && !isShift(predicate);
  const isReified =
    isOperation(predicate, "eq") && isEquivalence(compiler, predicate.args[0], predicate.args[1]);
  if (
    (isReified ? predicate.args.every(isOnAtoms) : isOnAtoms(predicate)) &&
    occurrences(predicate) === scope.length
  )
    return false;
  if (scope.length === 2) return !isChoiceOfOrders(predicate) || volume <= MOST_TUPLES_FOR_ORDERS;
  return volume <= MOST_TUPLES.table && occurrences(predicate) > scope.length;
}

/** `|a - b| ≠ k` is two disequalities, which have nothing to do until a variable is fixed. */
function enforceDistinctDistance(compiler: Compiler, predicate: Core): boolean {
  const test = negated(predicate);
  if (!isOperation(test, "eq")) return false;
  const [magnitude, distance] = test.args;
  if (!isOperation(magnitude, "abs") || typeof distance !== "number" || !isLinear(magnitude.args[0]))
    return false;
  if (distance < 0) return true;
  const form = linearise(compiler, magnitude.args[0]);
  postNonZero(compiler, compiler.alwaysTrue, shifted(form, -distance));
  if (distance > 0) postNonZero(compiler, compiler.alwaysTrue, shifted(form, distance));
  return true;
}

/** Whether an equation has one variable on each side, each alone or with constants added. */
function isShift(equation: Core): boolean {
  const isShifted = (side: Core): boolean =>
    typeof side === "number" ||
    side.op === "var" ||
    (side.op === "add" && side.args.every(isShifted)) ||
    (side.op === "sub" && isShifted(side.args[0]) && typeof side.args[1] === "number");
  return (
    isOperation(equation, "eq") && equation.args.every((side) => isShifted(side) && occurrences(side) === 1)
  );
}

function isChoiceOfOrders(predicate: Core): boolean {
  const isOrder = (part: Core): boolean =>
    isPlainTest(part) && (isOperation(part, "le") || isOperation(negated(part), "le"));
  return (
    isOperation(predicate, "or") &&
    predicate.args.length === 2 &&
    predicate.args.every((part) => isOrder(part) && occurrences(part) === 2)
  );
}

/** Whether a predicate is logic over tests of one variable each. */
function isOnAtoms(predicate: Core): boolean {
  if (occurrences(predicate) <= 1) return true;
  if (typeof predicate === "number" || predicate.op === "var") return true;
  const isLogic = ["and", "or", "not", "xor"].includes(predicate.op);
  return isLogic && predicate.args.every(isOnAtoms);
}

function occurrences(expr: Core): number {
  if (typeof expr === "number") return 0;
  return expr.op === "var"
    ? 1
    : expr.args.reduce<number>((count, argument) => count + occurrences(argument), 0);
}
