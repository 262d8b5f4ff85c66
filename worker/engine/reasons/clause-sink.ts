import type { Literal, Var } from "../variable.ts";

/** An atom or its negation, as clauses hold it. A BVar's literal is one as it stands. */
export type AtomLiteral = Literal | (number & { readonly brand: "AtomLiteral" });

export function opposite(literal: AtomLiteral): AtomLiteral {
  return (literal ^ 1) as AtomLiteral;
}

/** Takes clauses over atoms, at the root. An atom needs no variable of its own, and may already be true or false. */
export interface ClauseSink {
  atLeast(x: Var, value: number): AtomLiteral;
  atMost(x: Var, value: number): AtomLiteral;
  equals(x: Var, value: number): AtomLiteral;
  differs(x: Var, value: number): AtomLiteral;
  /** Repeated and opposite literals are allowed. */
  add(literals: readonly AtomLiteral[]): void;
}

export function equate(sink: ClauseSink, one: AtomLiteral, other: AtomLiteral): void {
  sink.add([opposite(one), other]);
  sink.add([one, opposite(other)]);
}
