import { NO_VARIABLE, type Var } from "../variable.ts";

/** What a fact says of its variable and value. */
export const enum Atom {
  AtLeast,
  AtMost,
  Equals,
  Differs,
  /** A whole range of values is ruled out. The engine explains this itself. */
  Outside,
  /** The constraint cannot hold. There is no variable. */
  False,
}

/**
 * What a propagator is asked to explain: a change that it requested, or a weaker bound, with the detail that it gave.
 * `setTrue` requests `Equals`. `removeBits` and `removeRange` request `Differs` for each value.
 */
export interface Fact {
  readonly kind: Atom;
  readonly x: Var;
  readonly value: number;
  readonly detail: number;
}

/** One object serves every question. */
export class ReusedFact implements Fact {
  kind = Atom.False;
  x = NO_VARIABLE;
  value = 0;
  detail = 0;

  set(kind: Atom, x: Var, value: number, detail: number): this {
    this.kind = kind;
    this.x = x;
    this.value = value;
    this.detail = detail;
    return this;
  }
}
