import { apply, variable } from "../../../shared/model/expression.ts";
import { unionOf, type Ranges } from "../../../shared/model/ranges.ts";
import { Kind, variableOf, type Var } from "../../engine/variable.ts";
import { Absolute } from "../../propagators/arithmetic/absolute.ts";
import { Choice } from "../../propagators/arithmetic/choice.ts";
import { Product } from "../../propagators/arithmetic/product.ts";
import {
  core,
  type Core,
  type CoreOperation,
  type CoreOperator,
} from "../../propagators/predicates/normal-form.ts";
import { PredicateBounds } from "../../propagators/predicates/predicate-bounds.ts";
import type { Compiler } from "../compiler.ts";
import { postExtremum } from "../constraints/indexing/extrema.ts";
import { postDistinctCount } from "../constraints/counting/n-values.ts";
import { demandExact } from "../too-wide.ts";

type Definition = (compiler: Compiler, args: readonly Var[], result: Var) => void;

/** A variable for a function that is not linear: one small constraint, on a variable for each argument. */
export function functionVariable(compiler: Compiler, { op, args }: CoreOperation, offered?: Var): Var {
  if (op === "mul" && args.length > 2)
    return compiler.variableFor(core("mul", ...halvesOf(args).map(productOf)), offered);
  if (op === "if") return choiceVariable(compiler, args, offered);
  const operands = args.map((argument) => compiler.variableFor(argument));
  if (COMMUTATIVE.has(op)) operands.sort((a, b) => a - b);
  const flat: CoreOperation = { op, args: operands.map(variable) };
  const simpler = simplified(compiler, op, operands);
  if (simpler !== undefined) return compiler.variableFor(simpler, offered);
  if (op === "div" || op === "mod") return division(compiler, operands[0], operands[1])[op];
  return compiler.shared(functionVariable, `${op}:${operands.join()}`, () => {
    const result = resultFor(compiler, rangeOf(compiler, flat), operands, offered);
    const define = DEFINITIONS[op];
    if (!define) throw new Error(`"${op}" is not a function`);
    define(compiler, operands, result);
    return result;
  });
}

/** A product is split in halves, so that a long one does not recurse once for each factor. */
function halvesOf(factors: readonly Core[]): Core[][] {
  const middle = Math.ceil(factors.length / 2);
  return [factors.slice(0, middle), factors.slice(middle)];
}

function productOf(factors: readonly Core[]): Core {
  return factors.length === 1 ? factors[0] : { op: "mul", args: factors };
}

const COMMUTATIVE = new Set<CoreOperator>(["mul", "min", "max", "nValues"]);

const DEFINITIONS: Partial<Record<CoreOperator, Definition>> = {
  abs: (compiler, [x], result) => compiler.post(new Absolute(x, result)),
  mul: (compiler, [x, y], result) => compiler.post(new Product(x, y, result)),
  min: (compiler, items, result) => postExtremum(compiler, "min", items, result),
  max: (compiler, items, result) => postExtremum(compiler, "max", items, result),
  nValues: postDistinctCount,
  pow: (compiler, [base, exponent], result) => {
    const equation = core("eq", core("pow", variable(base), variable(exponent)), variable(result));
    compiler.post(new PredicateBounds(compiler.store, equation));
  },
};

/** An equal expression that propagates better, where the operands allow one. */
function simplified({ store }: Compiler, op: CoreOperator, operands: readonly Var[]): Core | undefined {
  const [x, y] = operands;
  const isBoolean = (each: Var): boolean => store.kind(each) === Kind.Boolean;
  if (op === "abs" && store.min(x) >= 0) return variable(x);
  if (op === "pow" && store.isFixed(y) && store.min(y) === 1) return variable(x);
  if (op === "max" && operands.every(isBoolean)) return { op: "or", args: operands.map(variable) };
  if ((op === "min" || op === "mul") && operands.every(isBoolean))
    return { op: "and", args: operands.map(variable) };
  if (op !== "mul") return undefined;
  if (x === y) return core("pow", variable(x), 2);
  const [first, second] = store.isFixed(y) || (isBoolean(y) && !store.isFixed(x)) ? [y, x] : [x, y];
  if (store.isFixed(first)) return core("mul", store.min(first), variable(second));
  return isBoolean(first) ? core("if", variable(first), variable(second), 0) : undefined;
}

function choiceVariable(
  compiler: Compiler,
  [test, ...branches]: readonly Core[],
  offered: Var | undefined,
): Var {
  const { store } = compiler;
  const condition = compiler.literalFor(test);
  if (store.isFixed(variableOf(condition)))
    return compiler.variableFor(branches[store.isTrue(condition) ? 0 : 1], offered);
  const [whenTrue, whenFalse] = branches.map((branch) => compiler.variableFor(branch));
  return compiler.shared(choiceVariable, `${condition},${whenTrue},${whenFalse}`, () => {
    const domain = unionOf([...store.rangesOf(whenTrue), ...store.rangesOf(whenFalse)]);
    const result = resultFor(compiler, domain, [variableOf(condition), whenTrue, whenFalse], offered);
    compiler.post(new Choice(condition, whenTrue, whenFalse, result));
    return result;
  });
}

/** `dividend = divisor · quotient + remainder`, where the remainder is smaller than the divisor and has the dividend's sign. */
function division(compiler: Compiler, dividend: Var, divisor: Var): { div: Var; mod: Var } {
  return compiler.shared(division, `${dividend},${divisor}`, () => {
    const { store } = compiler;
    const [x, y] = [variable(dividend), variable(divisor)];
    const [div, mod] = (["div", "mod"] as const).map((op) =>
      compiler.newVariable(rangeOf(compiler, core(op, x, y)), [dividend, divisor]),
    );
    const remainder = variable(mod);
    // The product is no larger than the dividend, which bounds on its two factors would not show.
    const reach: Ranges = [[Math.min(0, store.min(dividend)), Math.max(0, store.max(dividend))]];
    const multiple = store.isFixed(divisor) ? undefined : compiler.newVariable(reach, [dividend, divisor]);
    if (multiple !== undefined) compiler.post(new Product(divisor, div, multiple));
    const product = multiple === undefined ? apply("mul", y, variable(div)) : variable(multiple);
    compiler.require(apply("eq", x, apply("add", product, remainder)));
    if (multiple !== undefined) compiler.require(apply("lt", apply("abs", remainder), apply("abs", y)));
    if (store.min(dividend) < 0 && store.max(dividend) > 0) {
      compiler.addClause([compiler.atoms.atMost(dividend, -1), compiler.atoms.atLeast(mod, 0)]);
      compiler.addClause([compiler.atoms.atLeast(dividend, 1), compiler.atoms.atMost(mod, 0)]);
    }
    return { div, mod };
  });
}

function rangeOf(compiler: Compiler, expr: Core): Ranges {
  const { min, max, magnitude } = compiler.boundsOf(expr);
  demandExact(magnitude);
  return [[min, max]];
}

function resultFor(
  compiler: Compiler,
  domain: Ranges,
  inputs: readonly Var[],
  offered: Var | undefined,
): Var {
  if (offered === undefined) return compiler.newVariable(domain, inputs);
  compiler.restrict(offered, domain);
  return offered;
}
