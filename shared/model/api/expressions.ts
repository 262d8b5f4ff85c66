import type { Constraint as ConstraintData } from "../constraint.ts";
import type { Operator } from "../expression.ts";
import { InputError } from "../input-error.ts";
import { rangesOf } from "../ranges.ts";
import { Call, IS_TEST, TERM } from "./call.ts";
import { combine, membership, opposite, type Lower, type Term } from "./terms/term.ts";

/** An expression, or an integer in its place. */
export type IntLike = IntExpr | number;

/** What `Model.post` takes. */
export type Constraint = BoolExpr | GlobalConstraint;

/** An integer that depends on a model's variables. Each method gives a new expression. */
export class IntExpr {
  readonly [TERM]: Term;

  constructor(term: Term) {
    this[TERM] = term;
  }

  /** `this + other` */
  plus(other: IntLike): IntExpr {
    return new IntExpr(binary("plus", "add", this, other));
  }

  /** `this - other` */
  minus(other: IntLike): IntExpr {
    const subtrahend = callOn("minus", this).operand(other, "the argument");
    return new IntExpr(combine("add", this[TERM], opposite(subtrahend)));
  }

  /** `this * other` */
  times(other: IntLike): IntExpr {
    return new IntExpr(binary("times", "mul", this, other));
  }

  /** The quotient, rounded towards zero. Where the divisor is 0, the nearest comparison is false. */
  div(divisor: IntLike): IntExpr {
    return new IntExpr(division("div", this, divisor));
  }

  /** The remainder, which has the sign of `this`, as with `%`. */
  mod(divisor: IntLike): IntExpr {
    return new IntExpr(division("mod", this, divisor));
  }

  /** `this ** exponent`, rounded towards zero. */
  pow(exponent: IntLike): IntExpr {
    return new IntExpr(binary("pow", "pow", this, exponent));
  }

  /** `-this` */
  neg(): IntExpr {
    return new IntExpr(opposite(this[TERM]));
  }

  /** The absolute value. */
  abs(): IntExpr {
    return new IntExpr(combine("abs", this[TERM]));
  }

  /** `this = other` */
  eq(other: IntLike): BoolExpr {
    return new BoolExpr(binary("eq", "eq", this, other));
  }

  /** `this ≠ other` */
  ne(other: IntLike): BoolExpr {
    return new BoolExpr(binary("ne", "ne", this, other));
  }

  /** `this < other` */
  lt(other: IntLike): BoolExpr {
    return new BoolExpr(binary("lt", "lt", this, other));
  }

  /** `this ≤ other` */
  le(other: IntLike): BoolExpr {
    return new BoolExpr(binary("le", "le", this, other));
  }

  /** `this > other` */
  gt(other: IntLike): BoolExpr {
    return new BoolExpr(binary("gt", "gt", this, other));
  }

  /** `this ≥ other` */
  ge(other: IntLike): BoolExpr {
    return new BoolExpr(binary("ge", "ge", this, other));
  }

  /** Whether this is one of the values. */
  in(values: readonly number[]): BoolExpr {
    return new BoolExpr(membership(this[TERM], rangesOf(new Call("in").integers(values, "values"))));
  }

  /** `min ≤ this ≤ max` */
  between(min: IntLike, max: IntLike): BoolExpr {
    const call = callOn("between", this);
    const [low, high] = [call.operand(min, "min"), call.operand(max, "max")];
    if (low.op !== "constant" || high.op !== "constant")
      return new BoolExpr(combine("and", combine("ge", this[TERM], low), combine("le", this[TERM], high)));
    if (low.value > high.value) call.fail(`min (${low.value}) is above max (${high.value})`);
    return new BoolExpr(membership(this[TERM], [[low.value, high.value]]));
  }

  /** Throws, as `x < y` or `x + 1` would otherwise give nonsense in silence. */
  valueOf(): never {
    throw new InputError(
      "JavaScript's operators do not work on expressions; use methods such as x.plus(1) and x.lt(y)",
    );
  }
}

/** A constraint that is also a value: 1 where it holds, and 0 elsewhere. */
export class BoolExpr extends IntExpr {
  readonly [IS_TEST] = true as const;

  /** Both hold. */
  and(other: BoolExpr): BoolExpr {
    return connect("and", "and", this, other);
  }

  /** At least one holds. */
  or(other: BoolExpr): BoolExpr {
    return connect("or", "or", this, other);
  }

  /** Exactly one holds. */
  xor(other: BoolExpr): BoolExpr {
    return connect("xor", "xor", this, other);
  }

  /** Where this holds, so does the other. */
  implies(other: BoolExpr): BoolExpr {
    return connect("implies", "imp", this, other);
  }

  /** Both hold, or neither. */
  iff(other: BoolExpr): BoolExpr {
    return connect("iff", "iff", this, other);
  }

  /** This does not hold. */
  not(): BoolExpr {
    return new BoolExpr(combine("not", this[TERM]));
  }
}

/** An integer variable, from `Model.intVar`. */
export class IntVar extends IntExpr {
  constructor(
    term: Term,
    /** Its name in the model, and in solutions. */
    readonly name: string,
  ) {
    super(term);
  }
}

/** A variable that is 0 or 1, from `Model.boolVar`. It serves wherever an `IntVar` does. */
export class BoolVar extends BoolExpr {
  constructor(
    term: Term,
    /** Its name in the model, and in solutions. */
    readonly name: string,
  ) {
    super(term);
  }
}

export const WHOLE = Symbol("whole");

/** A constraint that can be posted, but has no truth value for `or`, `not` or `implies`. */
export class GlobalConstraint {
  readonly [Symbol.toStringTag] = "GlobalConstraint";
  readonly [WHOLE]: { readonly owner: object | undefined; readonly build: (lower: Lower) => ConstraintData };

  constructor(owner: object | undefined, build: (lower: Lower) => ConstraintData) {
    this[WHOLE] = { owner, build };
  }
}

function callOn(method: string, receiver: IntExpr): Call {
  return new Call(method, receiver[TERM].owner);
}

function binary(method: string, op: Operator, receiver: IntExpr, other: IntLike): Term {
  return combine(op, receiver[TERM], callOn(method, receiver).operand(other, "the argument"));
}

function division(op: "div" | "mod", dividend: IntExpr, divisor: IntLike): Term {
  if (divisor === 0) new Call(op).fail("the divisor must not be 0");
  return binary(op, op, dividend, divisor);
}

function connect(method: string, op: Operator, receiver: BoolExpr, other: BoolExpr): BoolExpr {
  return new BoolExpr(combine(op, receiver[TERM], callOn(method, receiver).test(other, "the argument")));
}
