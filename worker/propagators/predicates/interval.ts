import { includes, intersectionOf, sizeOf } from "../../../shared/model/ranges.ts";
import type { Var } from "../../engine/variable.ts";
import { power, quotient, remainder } from "./arithmetic.ts";
import type { Core, CoreMembership, CoreOperation, CoreOperator } from "./normal-form.ts";

export interface Bounds {
  min(x: Var): number;
  max(x: Var): number;
}

/** Sets `into` to the bounds of an operator on `a..b` and `c..d`. */
type Combine = (into: Interval, a: number, b: number, c: number, d: number) => void;

/** Bounds on an expression, from bounds on its variables. They are exact when all of those are fixed. */
export class Interval {
  min = 0;
  max = 0;
  /** The greatest absolute value that any part of the expression can take. */
  magnitude = 0;

  constructor(private readonly bounds: Bounds) {}

  of(expr: Core): this {
    this.magnitude = 0;
    this.visit(expr);
    return this;
  }

  set(min: number, max: number): void {
    // NaN comes from zero times a bound so large that it is infinite.
    this.min = Number.isNaN(min) ? -Infinity : min;
    this.max = Number.isNaN(max) ? Infinity : max;
    this.magnitude = Math.max(this.magnitude, -this.min, this.max);
  }

  setTruth(mustHold: boolean, canHold: boolean): void {
    this.set(mustHold ? 1 : 0, canHold ? 1 : 0);
  }

  setCorners(a: number, b: number, c: number, d: number): void {
    this.set(Math.min(a, b, c, d), Math.max(a, b, c, d));
  }

  private visit(expr: Core): void {
    if (typeof expr === "number") return this.set(expr, expr);
    if (expr.op === "var")
      return this.set(this.bounds.min(expr.index as Var), this.bounds.max(expr.index as Var));
    if (expr.op === "nValues") return this.visitDistinct(expr);
    this.visit(expr.args[0]);
    const { min, max } = this;
    if (expr.op === "in") this.testMembership(expr, min, max);
    else if (expr.op === "abs") this.set(Math.max(0, min, -max), Math.max(max, -min));
    else if (expr.op === "not") this.set(1 - max, 1 - min);
    else if (expr.op === "if") this.visitBranches(expr, min, max);
    else this.visitRest(expr, COMBINE[expr.op]);
  }

  private visitRest({ args }: CoreOperation, combine: Combine): void {
    for (let i = 1; i < args.length; i++) {
      const { min, max } = this;
      this.visit(args[i]);
      combine(this, min, max, this.min, this.max);
    }
  }

  private visitBranches({ args }: CoreOperation, mustHold: number, canHold: number): void {
    this.visit(args[canHold === 1 ? 1 : 2]);
    if (mustHold === canHold) return;
    const { min, max } = this;
    this.visit(args[2]);
    this.set(Math.min(min, this.min), Math.max(max, this.max));
  }

  private visitDistinct({ args }: CoreOperation): void {
    const fixed = new Set<number>();
    let open = 0;
    for (const argument of args) {
      this.visit(argument);
      if (this.min === this.max) fixed.add(this.min);
      else open++;
    }
    this.set(Math.max(1, fixed.size), fixed.size + open);
  }

  private testMembership({ ranges }: CoreMembership, min: number, max: number): void {
    const inside = min === max ? Number(includes(ranges, min)) : sizeOf(intersectionOf(ranges, [[min, max]]));
    this.setTruth(inside === max - min + 1, inside > 0);
  }
}

const least: Combine = (into, a, b, c, d) => into.set(Math.min(a, c), Math.min(b, d));
const greatest: Combine = (into, a, b, c, d) => into.set(Math.max(a, c), Math.max(b, d));

const COMBINE: Record<Exclude<CoreOperator, "abs" | "not" | "if" | "nValues">, Combine> = {
  add: (into, a, b, c, d) => into.set(a + c, b + d),
  sub: (into, a, b, c, d) => into.set(a - d, b - c),
  mul: (into, a, b, c, d) => into.setCorners(a * c, a * d, b * c, b * d),
  div: divide,
  mod: modulo,
  pow: raise,
  min: least,
  max: greatest,
  and: least,
  or: greatest,
  le: (into, a, b, c, d) => into.setTruth(b <= c, a <= d),
  eq: (into, a, b, c, d) => into.setTruth(a === d && b === c, a <= d && c <= b),
  xor: (into, a, b, c, d) => (a === b && c === d ? into.set(a ^ c, a ^ c) : into.set(0, 1)),
};

function divide(into: Interval, a: number, b: number, c: number, d: number): void {
  const reach = Math.max(-a, b);
  if (c > 0 || d < 0) into.setCorners(quotient(a, c), quotient(a, d), quotient(b, c), quotient(b, d));
  else if (c === 0) into.set(Math.min(a, 0), Math.max(b, 0));
  else into.set(-reach, reach);
}

function modulo(into: Interval, a: number, b: number, c: number, d: number): void {
  const largest = Math.max(-c, d, 1) - 1;
  const isOnePeriod = c === d && c !== 0 && quotient(a, c) === quotient(b, c);
  if (isOnePeriod) into.set(remainder(a, c), remainder(b, c));
  else into.set(Math.min(0, Math.max(a, -largest)), Math.max(0, Math.min(b, largest)));
}

function raise(into: Interval, a: number, b: number, c: number, d: number): void {
  const reach = Math.max(-a, b);
  if (a === b && c === d) into.set(power(a, c), power(a, c));
  else if (a >= 1) into.setCorners(power(a, c), power(a, d), power(b, c), power(b, d));
  else if (c === d && c > 0 && c % 2 === 1) into.set(power(a, c), power(b, c));
  else if (c === d && c > 0) into.set(power(Math.max(0, a, -b), c), power(reach, c));
  else into.set(a === 0 ? 0 : -Math.max(1, power(reach, d)), Math.max(1, power(reach, d)));
}
