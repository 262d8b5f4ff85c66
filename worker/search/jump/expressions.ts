import {
  apply,
  isVariable,
  type Comparison,
  type Expr,
  type Operation,
} from "../../../shared/model/expression.ts";
import { complementOf, includes, type Ranges } from "../../../shared/model/ranges.ts";
import { Free, type Gauge } from "./gauge.ts";
import { isPredicate, linearFormOf, type LinearForm } from "./forms.ts";
import { Extreme, Formula, Linear, magnitudeOf, Selection, type Terms } from "./measures/arithmetic.ts";
import { Repeats } from "./measures/counting.ts";
import { MOST_EXACT, Unmeasurable, type Network } from "./network.ts";

/** What each comparison allows of its left side less its right. */
export const DIFFERENCES: Record<Comparison, Ranges> = {
  lt: [[-Infinity, -1]],
  le: [[-Infinity, 0]],
  ge: [[0, Infinity]],
  gt: [[1, Infinity]],
  eq: [[0, 0]],
  ne: [
    [-Infinity, -1],
    [1, Infinity],
  ],
};

/** A violation is graded through this many nested definitions, which keeps long chains off the stack. */
const MOST_UNFOLDED = 6;

/** The values of no, one and two truths. */
const CASES = [
  [],
  [[0], [1]],
  [
    [0, 0],
    [0, 1],
    [1, 0],
    [1, 1],
  ],
];

export function outside(ranges: Ranges): Ranges {
  return complementOf(ranges, -Infinity, Infinity).filter(([min, max]) => min < Infinity && max > -Infinity);
}

const DENIALS = new Map(Object.values(DIFFERENCES).map((ranges) => [ranges, outside(ranges)]));

/** Makes gauges of expressions. It throws `Unmeasurable` for one that may be undefined or inexact. */
export class Expressions {
  /** By index. A variable must have its gauge before an expression uses it. */
  readonly variables: Gauge[] = [];
  /** The predicates that 0/1 variables stand for. */
  private readonly meanings = new Map<number, Expr>();
  private readonly constants = new Map<number, Gauge>();
  private readonly unfolded = new Map<number, Gauge>();
  private depth = 0;

  constructor(readonly network: Network) {}

  value(expr: Expr): Gauge {
    if (typeof expr === "number") return this.constant(expr);
    if (expr.op === "var") return this.variables[expr.index];
    if (expr.op !== "in" && !isPredicate(expr)) return this.arithmetic(expr);
    return this.truthOf(this.violation(expr, true));
  }

  values(exprs: readonly Expr[]): Gauge[] {
    return exprs.map((expr) => this.value(expr));
  }

  isTruth(expr: Expr): boolean {
    return isPredicate(expr) || (isVariable(expr) && this.meanings.has(expr.index));
  }

  /** From now on, a demand on the variable is graded as one on the predicate. */
  defineTruth(index: number, predicate: Expr): void {
    const violation = this.violation(predicate, true);
    this.meanings.set(index, predicate);
    this.unfolded.set(2 * index + 1, violation);
    this.variables[index] = isVariable(predicate) ? this.value(predicate) : this.truthOf(violation);
  }

  /** How far an expression is from having a truth value: 0 exactly when it has. */
  violation(expr: Expr, truth: boolean): Gauge {
    if (typeof expr === "number") return this.constant(Number((expr !== 0) !== truth));
    if (expr.op === "var" && this.meanings.has(expr.index)) return this.unfold(expr.index, truth);
    if (expr.op === "in") return this.gap(expr.args[0], expr.ranges, truth);
    if (expr.op === "var" || !isPredicate(expr)) return this.gap(expr, DIFFERENCES.ne, truth);
    const { op, args } = expr;
    if (op === "not") return this.violation(args[0], !truth);
    if (op === "imp") return this.violation(apply("or", apply("not", args[0]), args[1]), truth);
    if (op === "and" || op === "or") {
      const parts = args.map((argument) => this.violation(argument, truth));
      return (op === "and") === truth ? this.total(parts) : this.least(parts);
    }
    if (op in DIFFERENCES && args.length === 2)
      return this.comparison(apply("sub", ...args), DIFFERENCES[op as Comparison], truth);
    return this.violation(plainly(expr), truth);
  }

  /** The distance of an expression from a set or, if it is not to be inside, from the rest. */
  gap(expr: Expr, ranges: Ranges, isInside = true): Gauge {
    const allowed = isInside ? ranges : (DENIALS.get(ranges) ?? outside(ranges));
    return this.linear(this.termsOf(expr), allowed);
  }

  linear(terms: Terms, allowed?: Ranges): Gauge {
    return this.network.add(new Linear(this.network, terms, allowed));
  }

  private comparison(difference: Expr, ranges: Ranges, truth: boolean): Gauge {
    const form = linearFormOf(difference);
    if (!form || this.depth >= MOST_UNFOLDED || !this.isLogical(form))
      return this.gap(difference, ranges, truth);
    const { parts, coeffs, constant } = form;
    const sides = this.deeper(() =>
      parts.map((part) => [true, false].map((side) => this.violation(part, side))),
    );
    const forbidden = CASES[parts.length].filter(
      (values) =>
        includes(
          ranges,
          values.reduce((sum, value, i) => sum + coeffs[i] * value, constant),
        ) !== truth,
    );
    return this.total(forbidden.map((values) => this.least(values.map((value, i) => sides[i][value]))));
  }

  /** A comparison of one or two truths is a connective, through which their violations can be graded. */
  private isLogical({ parts, coeffs, constant }: LinearForm): boolean {
    const isFlag = (part: Expr): boolean =>
      isVariable(part) && this.variables[part.index].low >= 0 && this.variables[part.index].high <= 1;
    return (
      parts.length < CASES.length &&
      coeffs.reduce((reach, coeff) => reach + Math.abs(coeff), Math.abs(constant)) <= MOST_EXACT &&
      parts.some((part) => this.isTruth(part)) &&
      parts.every((part) => this.isTruth(part) || isFlag(part))
    );
  }

  private deeper<Result>(make: () => Result): Result {
    this.depth++;
    try {
      return make();
    } finally {
      this.depth--;
    }
  }

  private least(violations: Gauge[]): Gauge {
    return violations.length === 1
      ? violations[0]
      : this.network.add(new Extreme(this.network, violations, 1));
  }

  private truthOf(violation: Gauge): Gauge {
    return this.network.add(new Formula([violation], 0, 1, isZero));
  }

  private total(violations: Gauge[]): Gauge {
    return this.linear({ inputs: violations, coeffs: violations.map(() => 1), constant: 0 }, DIFFERENCES.le);
  }

  private constant(value: number): Gauge {
    const gauge = this.constants.get(value) ?? this.network.add(new Free([[value, value]], value));
    this.constants.set(value, gauge);
    return gauge;
  }

  private unfold(index: number, truth: boolean): Gauge {
    const key = 2 * index + Number(truth);
    const meaning = this.depth < MOST_UNFOLDED ? this.meanings.get(index) : undefined;
    const gauge =
      this.unfolded.get(key) ??
      (meaning === undefined
        ? this.gap({ op: "var", index }, DIFFERENCES.ne, truth)
        : this.deeper(() => this.violation(meaning, truth)));
    this.unfolded.set(key, gauge);
    return gauge;
  }

  private termsOf(expr: Expr): Terms {
    const form = linearFormOf(expr);
    if (!form) throw new Unmeasurable();
    return { inputs: this.values(form.parts), coeffs: form.coeffs, constant: form.constant };
  }

  private arithmetic(expr: Operation): Gauge {
    const { network } = this;
    const { op, args } = expr;
    if (linearFormOf(expr)?.parts[0] !== expr) return this.linear(this.termsOf(expr));
    if (op === "abs") return this.gap(args[0], DIFFERENCES.eq);
    if (op === "dist") return this.gap(apply("sub", ...args), DIFFERENCES.eq);
    if (op === "if")
      return network.add(new Selection(this.values(args.slice(1)), this.value(apply("not", args[0]))));
    const inputs = this.values(args);
    if (op === "min" || op === "max") return network.add(new Extreme(network, inputs, op === "min" ? 1 : -1));
    if (op === "sqr") return this.product(inputs[0], inputs[0]);
    if (op === "mul") return inputs.reduce((a, b) => this.product(a, b));
    if (op === "nValues") {
      const repeats = network.add(new Repeats(network, inputs, new Set()));
      return this.linear({ inputs: [repeats], coeffs: [-1], constant: inputs.length });
    }
    if (op === "pow" || (inputs[1].low <= 0 && inputs[1].high >= 0)) throw new Unmeasurable();
    const reach = magnitudeOf(inputs[0]);
    return network.add(new Formula(inputs, -reach, reach, op === "div" ? quotient : remainder));
  }

  private product(a: Gauge, b: Gauge): Gauge {
    const corners = [a.low * b.low, a.low * b.high, a.high * b.low, a.high * b.high];
    return this.network.add(new Formula([a, b], Math.min(...corners), Math.max(...corners), times));
  }
}

/** A parity, an equivalence or a comparison of many, in terms of simpler operators. */
function plainly({ op, args }: Operation): Expr {
  if (op === "ne") return apply("eq", { op: "nValues", args }, args.length);
  if (op === "eq") return { op: "and", args: args.slice(1).map((other) => apply("eq", args[0], other)) };
  const truths = args.map((argument) => (isPredicate(argument) ? argument : apply("ne", argument, 0)));
  return op === "iff" ? { op: "eq", args: truths } : apply("mod", { op: "add", args: truths }, 2);
}

const isZero = (a: number): number => (a === 0 ? 1 : 0);
const times = (a: number, b: number): number => a * b + 0;
const quotient = (a: number, b: number): number => (a - (a % b)) / b + 0;
const remainder = (a: number, b: number): number => (a % b) + 0;
