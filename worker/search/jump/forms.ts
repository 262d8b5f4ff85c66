import type { Condition, Constraint } from "../../../shared/model/constraint.ts";
import { apply, isVariable, within, type Expr } from "../../../shared/model/expression.ts";
import { rangesOf, type Ranges } from "../../../shared/model/ranges.ts";

const PREDICATES = new Set([
  "in",
  "lt",
  "le",
  "ge",
  "gt",
  "eq",
  "ne",
  "not",
  "and",
  "or",
  "xor",
  "iff",
  "imp",
]);
const PARTIAL = new Set(["div", "mod", "pow"]);

/** Loads that are variables are written out as sums, so that they can be computed, up to this many terms. */
const MOST_LOAD_TERMS = 20_000;

export interface LinearForm {
  readonly parts: Expr[];
  readonly coeffs: number[];
  constant: number;
}

export function isPredicate(expr: Expr): boolean {
  return typeof expr !== "number" && PREDICATES.has(expr.op);
}

export function isZeroOne(domain: Ranges): boolean {
  return domain.length === 1 && domain[0][0] === 0 && domain[0][1] === 1;
}

/** Whether it has a value whatever its variables are. */
export function isTotal(expr: Expr): boolean {
  if (typeof expr === "number" || expr.op === "var") return true;
  const divisor = expr.args.at(-1);
  if (PARTIAL.has(expr.op) && (expr.op === "pow" || typeof divisor !== "number" || divisor === 0))
    return false;
  return expr.args.every(isTotal);
}

/** Nothing if a coefficient or the constant would be rounded. */
export function linearFormOf(whole: Expr): LinearForm | undefined {
  const form: LinearForm = { parts: [], coeffs: [], constant: 0 };
  const collect = (expr: Expr, coeff: number): boolean => {
    if (!Number.isSafeInteger(coeff)) return false;
    if (typeof expr === "number")
      return Number.isSafeInteger(coeff * expr) && Number.isSafeInteger((form.constant += coeff * expr));
    if (expr.op === "add") return expr.args.every((argument) => collect(argument, coeff));
    if (expr.op === "neg") return collect(expr.args[0], -coeff);
    if (expr.op === "sub") return collect(expr.args[0], coeff) && collect(expr.args[1], -coeff);
    if (expr.op === "mul" && expr.args.length === 2) {
      const [a, b] = expr.args;
      if (typeof a === "number") return collect(b, coeff * a);
      if (typeof b === "number") return collect(a, coeff * b);
    }
    form.parts.push(expr);
    form.coeffs.push(coeff);
    return true;
  };
  return collect(whole, 1) ? form : undefined;
}

export function meeting(expr: Expr, condition: Condition): Expr {
  if ("operand" in condition) return apply(condition.op, expr, condition.operand);
  const member = within(expr, condition.ranges);
  return condition.op === "in" ? member : apply("not", member);
}

export function constantsOf(exprs: readonly Expr[]): number[] | undefined {
  const constants = exprs.filter((expr) => typeof expr === "number");
  return constants.length === exprs.length ? constants : undefined;
}

export function weightedSum(list: readonly Expr[], coeffs: readonly Expr[]): Expr {
  return { op: "add", args: [0, ...list.map((item, i) => apply("mul", coeffs[i], item))] };
}

function countOf(list: readonly Expr[], values: readonly Expr[]): Expr {
  return { op: "add", args: [0, ...list.map(memberOf(values))] };
}

export function memberOf(values: readonly Expr[]): (item: Expr) => Expr {
  const constants = constantsOf(values);
  const ranges = constants && rangesOf(constants);
  return (item) =>
    ranges ? within(item, ranges) : { op: "or", args: values.map((value) => apply("eq", item, value)) };
}

function areComputable(loads: readonly Condition[], items: readonly Expr[]): boolean {
  const isComputed = (load: Condition): boolean => load.op === "eq" && isVariable(load.operand);
  return loads.length * items.length <= MOST_LOAD_TERMS && loads.some(isComputed);
}

/** Predicates that together say the same as a constraint whose arguments are total, if it is best measured so. */
export function predicatesOf(c: Constraint): readonly Expr[] | undefined {
  if (c.kind === "sum") return [meeting(weightedSum(c.list, c.coeffs), c.condition)];
  if (c.kind === "count") return [meeting(countOf(c.list, c.values), c.condition)];
  if (c.kind === "extremum" && c.list.length > 0)
    return [meeting({ op: c.which, args: c.list }, c.condition)];
  if (c.kind === "nValues" && c.list.length > 0 && c.except.length === 0)
    return [meeting({ op: "nValues", args: c.list }, c.condition)];
  if (c.kind === "allEqual" && c.except.length === 0)
    return c.list.slice(1).map((next, i) => apply("eq", next, c.list[i]));
  if (c.kind === "ordered")
    return c.list.slice(1).map((next, i) => apply(c.op, apply("add", c.list[i], c.lengths[i]), next));
  if (c.kind === "cardinality" && areComputable(c.occurs, c.list))
    return [
      ...c.values.map((value, i) => meeting(countOf(c.list, [value]), c.occurs[i])),
      ...(c.closed ? c.list.map(memberOf(c.values)) : []),
    ];
  if (c.kind === "binPacking" && !c.emptyIgnored && areComputable(c.loads, c.list))
    return c.loads.map((load, bin) =>
      meeting(weightedSum(c.list.map(memberOf([c.start + bin])), c.sizes), load),
    );
  return undefined;
}
