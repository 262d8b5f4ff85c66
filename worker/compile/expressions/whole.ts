import { variable, variablesOf } from "../../../shared/model/expression.ts";
import { rangesOf, type Ranges } from "../../../shared/model/ranges.ts";
import type { Var } from "../../engine/variable.ts";
import { BitMatrix } from "../../propagators/networks/bit-matrix.ts";
import { Shape } from "../../propagators/predicates/evaluator.ts";
import { core, type Core, type CoreOperation } from "../../propagators/predicates/normal-form.ts";
import { ProductScan } from "../../propagators/tables/product-scan.ts";
import { ResidualAc3 } from "../../propagators/tables/residual-ac3.ts";
import { tabulate } from "../../propagators/tables/table.ts";
import type { TupleTest } from "../../propagators/tables/tuples.ts";
import type { Compiler } from "../compiler.ts";
import { postTable } from "../constraints/tables.ts";
import { fitsVariable } from "../too-wide.ts";
import { isLinear } from "./linear-form.ts";

/** Predicates and functions that are kept whole, and propagated by enumerating their variables' values. */

/** The most tuples that are enumerated, by what is built from them. */
export const MOST_TUPLES = {
  unaryTest: 1 << 12,
  function: 1 << 10,
  matrix: 1 << 18,
  table: 1 << 12,
  tree: 1 << 20,
} as const;

/** Evaluations that one model may spend on tables that could have been decomposed instead. */
const TABULATION_BUDGET = 1 << 25;

/** The expression's variables, if their tuples number at most `limit` and its arithmetic is exact. */
export function enumerableScope(compiler: Compiler, expr: Core, limit: number): Var[] | undefined {
  const { store } = compiler;
  const scope = [...variablesOf(expr)] as Var[];
  const volume = scope.reduce(
    (tuples, x) => tuples * (store.hasBits(x) ? store.positionCount(x) : store.size(x)),
    1,
  );
  return volume <= limit && compiler.boundsOf(expr).magnitude <= Number.MAX_SAFE_INTEGER ? scope : undefined;
}

/** The values of the one variable that a predicate allows, unless it is too wide or a plain comparison. */
export function asUnaryTest(compiler: Compiler, predicate: Core): { x: Var; allowed: Ranges } | undefined {
  if (
    compiler.configuration.predicates === "decomposed" ||
    isPlainTest(predicate) ||
    !hasAtMostVariables(predicate, 1)
  )
    return undefined;
  const scope = enumerableScope(compiler, predicate, MOST_TUPLES.unaryTest);
  if (scope?.length !== 1) return undefined;
  return { x: scope[0], allowed: allowedValues(compiler, predicate, scope[0]) };
}

/** A variable for a small function of one or two variables, tied to them by a table so that holes propagate. */
export function tabulatedVariable(compiler: Compiler, expr: CoreOperation, offered?: Var): Var | undefined {
  if (
    compiler.configuration.predicates === "decomposed" ||
    !hasAtMostVariables(expr, expr.op === "if" ? 1 : 2)
  )
    return undefined;
  const scope = enumerableScope(compiler, expr, MOST_TUPLES.function);
  const { min, max } = compiler.boundsOf(expr);
  if (!scope?.length || !fitsVariable(min, max) || !scope.every((x) => compiler.giveBits(x)))
    return undefined;
  if (
    scope.length === 2 &&
    (scope.some((x) => compiler.store.size(x) <= 2) || expr.op === "min" || expr.op === "max")
  )
    return undefined;
  const shape = new Shape(expr, scope);
  if (!isAffordable(compiler, shape, max - min + 1)) return undefined;
  return compiler.shared(tabulatedVariable, `${shape.key}@${scope.join()}`, () => {
    const image = compiler.shared(imageOf, keyWithLayouts(compiler, shape), () => imageOf(compiler, shape));
    if (offered !== undefined) compiler.restrict(offered, image);
    const isUsable =
      offered !== undefined &&
      !scope.includes(offered) &&
      compiler.store.positionCount(offered) <= MOST_TUPLES.function;
    const result = isUsable && !compiler.isContradictory ? offered : compiler.newVariable(image, scope);
    compiler.giveBits(result);
    postTabulated(compiler, new Shape(core("eq", expr, variable(result)), [...scope, result]));
    return result;
  });
}

/** Posts a predicate as a relation or a table if the budget allows, and tells whether it did. */
export function tryTabulating(compiler: Compiler, predicate: Core, scope: readonly Var[]): boolean {
  if (!scope.every((x) => compiler.giveBits(x))) return false;
  const shape = new Shape(predicate, scope);
  if (!isAffordable(compiler, shape, 1)) return false;
  postTabulated(compiler, shape);
  return true;
}

/** Posts a predicate under generic arc consistency, with the tree as its constraint check. */
export function postTree(compiler: Compiler, predicate: Core, scope: readonly Var[]): void {
  const { store } = compiler;
  if (scope.length === 1) return compiler.restrict(scope[0], allowedValues(compiler, predicate, scope[0]));
  for (const x of scope) compiler.giveBits(x);
  const test = positionTest(compiler, new Shape(predicate, scope));
  compiler.post(new ResidualAc3(store, scope, new ProductScan(store, scope, test)));
}

function postTabulated(compiler: Compiler, shape: Shape): void {
  const { scope } = shape;
  const widths = scope.map((x) => compiler.store.positionCount(x));
  const key = keyWithLayouts(compiler, shape);
  if (scope.length !== 2) {
    const table = compiler.shared(tabulate, key, () => tabulate(widths, positionTest(compiler, shape)));
    return postTable(compiler, scope, table);
  }
  const matrix = compiler.shared(BitMatrix, key, () => BitMatrix.of(widths, positionTest(compiler, shape)));
  compiler.addRelation({ first: scope[0], second: scope[1], matrix });
}

/** Charges the budget for a shape not seen before. `resultWidth` is that of a column yet to be added. */
function isAffordable(compiler: Compiler, shape: Shape, resultWidth: number): boolean {
  const account = compiler.shared(isAffordable, undefined, () => ({ left: TABULATION_BUDGET }));
  return compiler.shared(isAffordable, keyWithLayouts(compiler, shape), () => {
    const volume = shape.scope.reduce((tuples, x) => tuples * compiler.store.positionCount(x), 1);
    return (account.left -= volume * Math.min(resultWidth, volume)) >= 0;
  });
}

function keyWithLayouts({ store }: Compiler, shape: Shape): string {
  return `${shape.key}@${shape.scope.map((x) => store.layoutOf(x)).join()}`;
}

function positionTest(compiler: Compiler, shape: Shape): TupleTest {
  const evaluate = positionEvaluator(compiler, shape);
  return (positions) => evaluate(positions) === 1;
}

function positionEvaluator({ store }: Compiler, shape: Shape): (positions: Int32Array) => number {
  const { scope } = shape;
  const evaluate = shape.evaluator();
  const values = new Int32Array(scope.length);
  return (positions) => {
    for (let i = 0; i < scope.length; i++) values[i] = store.valueAt(scope[i], positions[i]);
    return evaluate(values);
  };
}

/** Every value that a function takes. Positions already removed count too, so that equal layouts can share it. */
function imageOf(compiler: Compiler, shape: Shape): Ranges {
  const evaluate = positionEvaluator(compiler, shape);
  const image = new Set<number>();
  const widths = shape.scope.map((x) => compiler.store.positionCount(x));
  tabulate(widths, (positions) => (image.add(evaluate(positions) + 0), false));
  return rangesOf([...image].filter((value) => fitsVariable(value, value)));
}

function allowedValues({ store }: Compiler, predicate: Core, x: Var): Ranges {
  const evaluate = new Shape(predicate, [x]).evaluator();
  const values = new Int32Array(1);
  const allowed: number[] = [];
  for (let value = store.min(x); value <= store.max(x); value = store.next(x, value)) {
    values[0] = value;
    if (evaluate(values) === 1) allowed.push(value);
  }
  return rangesOf(allowed);
}

/** A comparison of linear expressions, a membership of a variable, a Boolean, or the negation of one. */
export function isPlainTest(predicate: Core): boolean {
  if (typeof predicate === "number" || predicate.op === "var") return true;
  if (predicate.op === "not") return isPlainTest(predicate.args[0]);
  if (predicate.op === "in") return typeof predicate.args[0] === "number" || predicate.args[0].op === "var";
  return (predicate.op === "le" || predicate.op === "eq") && predicate.args.every(isLinear);
}

/** Stops at the first variable too many, so that asking at every node of a large tree stays cheap. */
export function hasAtMostVariables(expr: Core, most: number, found: number[] = []): boolean {
  if (typeof expr === "number") return true;
  if (expr.op !== "var") return expr.args.every((argument) => hasAtMostVariables(argument, most, found));
  return found.includes(expr.index) || found.push(expr.index) <= most;
}
