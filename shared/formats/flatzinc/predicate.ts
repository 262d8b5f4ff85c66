import type { Constraint } from "../../model/constraint.ts";
import type { Expr } from "../../model/expression.ts";
import type { Ranges } from "../../model/ranges.ts";

/**
 * One `constraint` item. Arguments go by position, from 0, and one of the wrong type is an error that names
 * the item's place. Booleans are 0 and 1. An array with a name is the same object in each item that uses it.
 */
export interface Call {
  /** A variable or a constant. */
  expr(position: number): Expr;
  exprs(position: number): readonly Expr[];
  /** As `expr`, with no values but 0 and 1. */
  bool(position: number): Expr;
  bools(position: number): readonly Expr[];
  int(position: number): number;
  ints(position: number): readonly number[];
  set(position: number): Ranges;
  sets(position: number): readonly Ranges[];
  /** A set's values one by one, which count towards the limit on compact forms. */
  listed(set: Ranges): number[];
  /** Adds a constraint to the model, with the item's line. */
  post(constraint: Constraint): void;
  /** Adds the constraint that `predicate` is true. */
  require(predicate: Expr): void;
  /** Refuses the item, as for arrays whose lengths do not agree. */
  fail(reason: string): never;
}

/** How a FlatZinc predicate becomes constraints. */
export interface Predicate {
  /** The number of arguments, which is checked before `translate` is called. */
  readonly arity: number;
  readonly translate: (call: Call) => void;
}

/** Predicates by their names in FlatZinc. */
export type Predicates = Readonly<Record<string, Predicate>>;
