import type { Constraint } from "../../constraint.ts";
import type { Comparison, Expr } from "../../expression.ts";
import type { Lower, Term } from "./term.ts";
import { bottomUp } from "./walk.ts";

const MIRRORED: Partial<Record<Term["op"], Comparison>> = {
  lt: "gt",
  le: "ge",
  ge: "le",
  gt: "lt",
  eq: "eq",
  ne: "ne",
};

/** The constraints that make a test true, with a global one wherever it has that shape. */
export function constraintsFor(test: Term, lower: Lower): Constraint[] {
  return bottomUp(test, ({ op, args }) => (op === "and" ? args : []))
    .filter(({ op }) => op !== "and")
    .map((part) => asGlobal(part, lower) ?? asPredicate(lower(part)));
}

function asGlobal(test: Term, lower: Lower): Constraint | undefined {
  if (test.op === "global") return test.whole(lower);
  const [left, right] = test.args;
  if (test.op === "in") return left.meeting?.(lower, { op: "in", ranges: test.ranges });
  const mirrored = MIRRORED[test.op];
  if (!mirrored || test.args.length !== 2) return undefined;
  return (
    left.meeting?.(lower, { op: test.op as Comparison, operand: lower(right) }) ??
    right.meeting?.(lower, { op: mirrored, operand: lower(left) })
  );
}

/** A comparison of three or more addends is a sum. */
function asPredicate(predicate: Expr): Constraint {
  if (typeof predicate !== "number" && predicate.op !== "var" && MIRRORED[predicate.op]) {
    const [left, operand, ...others] = predicate.args;
    if (others.length === 0 && typeof left !== "number" && left.op === "add" && left.args.length > 2) {
      const addends = left.args.map(weighted);
      const [coeffs, list] = [0, 1].map((side) => addends.map((addend) => addend[side]));
      return { kind: "sum", list, coeffs, condition: { op: predicate.op as Comparison, operand } };
    }
  }
  return { kind: "intension", predicate };
}

function weighted(addend: Expr): [coefficient: number, item: Expr] {
  if (typeof addend === "number" || addend.op === "var") return [1, addend];
  const [item, factor, ...others] = addend.args;
  if (addend.op === "neg") return [-1, item];
  return addend.op === "mul" && typeof factor === "number" && others.length === 0
    ? [factor, item]
    : [1, addend];
}
