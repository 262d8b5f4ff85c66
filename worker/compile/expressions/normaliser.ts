import { variable, type Expr, type Operator } from "../../../shared/model/expression.ts";
import type { Store } from "../../engine/store.ts";
import type { Var } from "../../engine/variable.ts";
import { Interval } from "../../propagators/predicates/interval.ts";
import { core, type Core, type CoreOperator } from "../../propagators/predicates/normal-form.ts";
import { allOf, anyOf, isTruthValued, negated } from "./connectives.ts";

type Rule = (normaliser: Normaliser, args: readonly Expr[]) => Core;

/** Rewrites expressions to normal form, folding what the root's domains decide. */
export class Normaliser {
  /** What must hold for the values in hand to be defined. The nearest test takes them in. */
  private readonly conditions: Core[] = [];
  private readonly interval: Interval;

  constructor(
    private readonly store: Store,
    private readonly representatives: readonly Var[],
  ) {
    this.interval = new Interval(store);
  }

  definedValue(expr: Expr): { value: Core; conditions: Core[] } {
    const mark = this.conditions.length;
    const value = this.value(expr);
    return { value, conditions: this.conditions.splice(mark) };
  }

  truth(expr: Expr): Core {
    return this.test([expr], ([value]) =>
      isTruthValued(this.store, value) ? value : negated(this.equal(value, 0)),
    );
  }

  value(expr: Expr): Core {
    if (typeof expr === "number") return expr;
    if (expr.op === "in") return this.test(expr.args, ([value]) => this.fold({ ...expr, args: [value] }));
    if (expr.op !== "var") return RULES[expr.op](this, expr.args);
    const x = this.representatives[expr.index] ?? (expr.index as Var);
    if (this.store.isFixed(x)) return this.store.min(x);
    return x === expr.index ? expr : variable(x);
  }

  values(args: readonly Expr[]): Core[] {
    return args.map((argument) => this.value(argument));
  }

  truths(args: readonly Expr[]): Core[] {
    return args.map((argument) => this.truth(argument));
  }

  /** A test on values, which is false where one of them is undefined. */
  test(args: readonly Expr[], build: (values: Core[]) => Core): Core {
    const mark = this.conditions.length;
    const predicate = build(this.values(args));
    return this.conditions.length === mark ? predicate : allOf([...this.conditions.splice(mark), predicate]);
  }

  operation(op: CoreOperator, args: readonly Core[]): Core {
    return args.every((argument) => typeof argument === "number") ? this.fold({ op, args }) : { op, args };
  }

  equal(left: Core, right: Core): Core {
    if (typeof left === "number" && typeof right !== "number") return this.equal(right, left);
    if (typeof left === "number" || typeof right !== "number") return this.operation("eq", [left, right]);
    if (isTruthValued(this.store, left)) return right === 1 ? left : right === 0 ? negated(left) : 0;
    return left.op === "var" && !this.store.contains(left.index as Var, right) ? 0 : core("eq", left, right);
  }

  atMost(left: Core, right: Core): Core {
    return this.operation("le", [left, right]);
  }

  below(left: Core, right: Core): Core {
    return negated(this.atMost(right, left));
  }

  /** Where the divisor is zero the result is unused, so any other divisor will do. */
  divide(op: "div" | "mod", [dividend, divisor]: readonly Core[]): Core {
    const isZero = this.fold(this.equal(divisor, 0));
    return this.operation(op, [dividend, this.unless(isZero, divisor)]);
  }

  raise([base, exponent]: readonly Core[]): Core {
    const dividesByZero = allOf([this.fold(this.equal(base, 0)), this.fold(this.below(exponent, 0))]);
    return this.operation("pow", [base, this.unless(dividesByZero, exponent)]);
  }

  choose([test, ...branches]: readonly Expr[]): Core {
    const condition = this.truth(test);
    if (typeof condition === "number") return this.value(branches[1 - condition]);
    const [whenTrue, whenFalse] = branches.map((branch, side) => {
      const { value, conditions } = this.definedValue(branch);
      if (conditions.length > 0)
        this.conditions.push(anyOf([side === 0 ? negated(condition) : condition, allOf(conditions)]));
      return value;
    });
    return core("if", condition, whenTrue, whenFalse);
  }

  private unless(isUndefined: Core, operand: Core): Core {
    if (isUndefined === 0) return operand;
    this.conditions.push(negated(isUndefined));
    return isUndefined === 1 ? 1 : core("if", isUndefined, 1, operand);
  }

  private fold(expr: Core): Core {
    const { min, max, magnitude } = this.interval.of(expr);
    return min === max && magnitude <= Number.MAX_SAFE_INTEGER ? min + 0 : expr;
  }
}

const plain =
  (op: CoreOperator): Rule =>
  (n, args) =>
    n.operation(op, n.values(args));

const associative =
  (op: CoreOperator): Rule =>
  (n, args) =>
    args.length === 1 ? n.value(args[0]) : n.operation(op, n.values(args));

function allEqual(n: Normaliser, values: readonly Core[]): Core {
  return allOf(values.slice(1).map((value, i) => n.equal(values[i], value)));
}

function allDifferent(n: Normaliser, values: readonly Core[]): Core {
  if (values.length === 2) return negated(n.equal(values[0], values[1]));
  return allOf(
    values.flatMap((value, i) => values.slice(i + 1).map((later) => negated(n.equal(value, later)))),
  );
}

const RULES: Record<Operator, Rule> = {
  neg: (n, [argument]) => n.operation("sub", [0, n.value(argument)]),
  abs: plain("abs"),
  sqr: (n, [argument]) => n.operation("pow", [n.value(argument), 2]),
  add: associative("add"),
  sub: plain("sub"),
  mul: associative("mul"),
  div: (n, args) => n.divide("div", n.values(args)),
  mod: (n, args) => n.divide("mod", n.values(args)),
  pow: (n, args) => n.raise(n.values(args)),
  dist: (n, args) => n.operation("abs", [n.operation("sub", n.values(args))]),
  min: associative("min"),
  max: associative("max"),
  nValues: plain("nValues"),
  if: (n, args) => n.choose(args),
  lt: (n, args) => n.test(args, ([left, right]) => n.below(left, right)),
  le: (n, args) => n.test(args, ([left, right]) => n.atMost(left, right)),
  ge: (n, args) => n.test(args, ([left, right]) => n.atMost(right, left)),
  gt: (n, args) => n.test(args, ([left, right]) => n.below(right, left)),
  eq: (n, args) => n.test(args, (values) => allEqual(n, values)),
  ne: (n, args) => n.test(args, (values) => allDifferent(n, values)),
  not: (n, [argument]) => negated(n.truth(argument)),
  and: (n, args) => allOf(n.truths(args)),
  or: (n, args) => anyOf(n.truths(args)),
  xor: (n, args) => n.operation("xor", n.truths(args)),
  iff: (n, args) => allEqual(n, n.truths(args)),
  imp: (n, [premise, conclusion]) => anyOf([negated(n.truth(premise)), n.truth(conclusion)]),
};
