/** A variable is an index into the store's arrays. The model's variables come first, in their order. */
export type Var = number & { readonly brand: "Var" };

/** A Boolean variable or its negation: twice the variable, plus one if negated. */
export type Literal = number & { readonly brand: "Literal" };

export const NO_VARIABLE = -1 as Var;

/** A list of indices of one kind, stored flat. */
export type Indices<Index extends number> = Int32Array & { [position: number]: Index };

export function indices<Index extends number>(list: ArrayLike<Index>): Indices<Index> {
  return new Int32Array(list) as Indices<Index>;
}

/** The paper's four ways to store a domain. */
export const enum Kind {
  /** SVar: a vector of bits. */
  Bitset,
  /** LVar: a vector of bits and a doubly linked list. */
  List,
  /** BVar: 0 and 1. */
  Boolean,
  /** RVar: two bounds, and holes only once something makes one. */
  Range,
}

export function literal(x: Var): Literal {
  return (x << 1) as Literal;
}

export function negation(of: Literal): Literal {
  return (of ^ 1) as Literal;
}

export function variableOf(of: Literal): Var {
  return (of >> 1) as Var;
}

export function isNegated(of: Literal): boolean {
  return (of & 1) === 1;
}

/** Numbers the bounds of all variables. That of a BVar is also the literal which holds once it has moved. */
export function minimumOf(x: Var): number {
  return x << 1;
}

export function maximumOf(x: Var): number {
  return (x << 1) | 1;
}
