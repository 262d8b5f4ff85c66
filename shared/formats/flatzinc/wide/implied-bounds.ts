import type { Condition, Constraint } from "../../../model/constraint.ts";
import { isVariable, type Expr } from "../../../model/expression.ts";
import type { Range } from "../../../model/ranges.ts";
import { variablesOfConstraint } from "../../../model/traversal.ts";
import { hullOf, productOf, span, spanOf } from "./spans.ts";

/** Bounds can creep towards each other for ever, so a variable passes on only this many of its changes. */
const MOST_CHANGES = 8;

/** Where `left - right` lies when a comparison holds. */
const DIFFERENCES: Readonly<Record<string, Range | undefined>> = {
  eq: [0, 0],
  le: [-Infinity, 0],
  lt: [-Infinity, -1],
  ge: [0, Infinity],
  gt: [1, Infinity],
};

type Term = readonly [coefficient: number, item: Expr];

/** Narrows the spans of the wide variables to what the constraints imply, so it removes no solution. */
export class ImpliedBounds {
  private readonly users = new Map<number, Constraint[]>();
  private readonly changes = new Map<number, number>();
  private readonly pending = new Set<Constraint>();

  constructor(
    private readonly spans: Range[],
    wide: Iterable<number>,
  ) {
    for (const index of wide) this.users.set(index, []);
  }

  /** Gives the constraints that have a wide variable. */
  deriveFrom(constraints: readonly Constraint[]): Constraint[] {
    const { pending, users } = this;
    for (const constraint of constraints)
      for (const index of variablesOfConstraint(constraint))
        if (users.get(index)?.push(constraint)) pending.add(constraint);
    const involved = [...pending];
    for (const constraint of pending) {
      pending.delete(constraint);
      this.revise(constraint);
    }
    return involved;
  }

  private revise(constraint: Constraint): void {
    const { kind } = constraint;
    if (kind === "intension") this.require(constraint.predicate);
    else if (kind === "sum") {
      const { coeffs, list, condition } = constraint;
      const terms = list.map((item, i): Term => {
        const coefficient = coeffs[i];
        return typeof coefficient === "number"
          ? [coefficient, item]
          : [1, { op: "mul", args: [coefficient, item] }];
      });
      if ("operand" in condition) this.compare(condition.op, terms, condition.operand);
    } else if (kind === "element") {
      const { index, start, list, condition } = constraint;
      this.narrow(index, [start, start + list.length - 1]);
      this.equate(condition, hullOf(list.map((item) => spanOf(item, this.spans))));
    } else if (kind === "extremum" && constraint.list.length > 0) {
      const { which, list, condition } = constraint;
      this.equate(condition, spanOf({ op: which, args: list }, this.spans));
      if (condition.op === "eq")
        for (const item of list) this.compare(which === "max" ? "le" : "ge", [[1, item]], condition.operand);
    } else if (kind === "count" || kind === "nValues")
      this.equate(constraint.condition, [0, constraint.list.length]);
    else if (kind === "cardinality")
      for (const condition of constraint.occurs) this.equate(condition, [0, constraint.list.length]);
  }

  private require(predicate: Expr): void {
    if (typeof predicate === "number" || predicate.op === "var") return;
    const [left, right] = predicate.args;
    if (predicate.op === "in") this.narrow(left, hullOf(predicate.ranges));
    else if (predicate.args.length === 2) this.compare(predicate.op, termsOf(left), right);
  }

  private equate(condition: Condition, values: Range): void {
    if (condition.op === "eq") this.narrow(condition.operand, values);
  }

  /** Each term lies in the difference less all the others, whose totals come from both ends of the list. */
  private compare(op: string, left: readonly Term[], right: Expr): void {
    const difference = DIFFERENCES[op];
    if (!difference) return;
    const terms = [...left, ...termsOf(right).map(([coefficient, item]): Term => [-coefficient, item])];
    const parts = terms.map(([coefficient, item]) =>
      productOf([coefficient, coefficient], spanOf(item, this.spans)),
    );
    const after: Range[] = [[0, 0]];
    for (const [min, max] of parts.toReversed()) {
      const [low, high] = after[after.length - 1];
      after.push(span(low + min, high + max));
    }
    let room = difference;
    terms.forEach(([coefficient, item], i) => {
      const [min, max] = less(room, after[terms.length - 1 - i]);
      const [low, high] = coefficient > 0 ? [min, max] : [max, min];
      // Rounded outwards, which an inexact quotient cannot make wrong.
      if (coefficient !== 0)
        this.narrow(item, span(Math.floor(low / coefficient), Math.ceil(high / coefficient)));
      room = less(room, parts[i]);
    });
  }

  private narrow(item: Expr, [min, max]: Range): void {
    if (!isVariable(item)) return;
    const { index } = item;
    const users = this.users.get(index);
    const [low, high] = this.spans[index];
    if (!users || (min <= low && max >= high)) return;
    // If nothing is left, the constraints refute whichever value is kept.
    const kept = Math.min(Math.max(low, min), high);
    this.spans[index] = [kept, Math.max(kept, Math.min(high, max))];
    const changes = (this.changes.get(index) ?? 0) + 1;
    this.changes.set(index, changes);
    if (changes <= MOST_CHANGES) for (const user of users) this.pending.add(user);
  }
}

function less(total: Range, part: Range): Range {
  return span(total[0] - part[1], total[1] - part[0]);
}

function termsOf(expr: Expr): Term[] {
  if (typeof expr === "number") return [[1, expr]];
  if (expr.op === "add") return expr.args.flatMap(termsOf);
  const isScaled = expr.op === "mul" && expr.args.length === 2 && typeof expr.args[0] === "number";
  return isScaled ? [[expr.args[0] as number, expr.args[1]]] : [[1, expr]];
}
