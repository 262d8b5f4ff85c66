import type { Comparison, Expr } from "./expression.ts";
import type { Ranges } from "./ranges.ts";

/** In a tuple, stands for any value. No variable can take it. */
export const STAR = -(2 ** 31);

/** What a computed value, such as a sum, must satisfy. */
export type Condition =
  | { readonly op: Comparison; readonly operand: Expr }
  | { readonly op: "in" | "notin"; readonly ranges: Ranges };

/** Where a constraint came from, for messages. */
export interface Origin {
  readonly name?: string;
  readonly line?: number;
}

export interface Intension extends Origin {
  readonly kind: "intension";
  readonly predicate: Expr;
}

export interface Extension extends Origin {
  readonly kind: "extension";
  /** Never empty. */
  readonly list: readonly Expr[];
  /** Row after row, `list.length` cells each. Constraints with the same table share one array. */
  readonly tuples: Int32Array;
  /** Whether the rows are the allowed tuples, or the forbidden ones. */
  readonly supports: boolean;
}

export interface AllDifferent extends Origin {
  readonly kind: "allDifferent";
  readonly list: readonly Expr[];
  /** Values that may repeat. */
  readonly except: readonly number[];
}

export interface Sum extends Origin {
  readonly kind: "sum";
  readonly list: readonly Expr[];
  /** One for each item of the list. */
  readonly coeffs: readonly Expr[];
  readonly condition: Condition;
}

export type Constraint = Intension | Extension | AllDifferent | Sum;

export type ConstraintOf<Kind extends Constraint["kind"]> = Extract<Constraint, { kind: Kind }>;
