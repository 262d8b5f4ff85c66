import type { Predicate, PropagatorClass } from "./custom/facade.ts";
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

/** No two lists are equal. */
export interface AllDifferentLists extends Origin {
  readonly kind: "allDifferentLists";
  /** All of one length. */
  readonly lists: readonly (readonly Expr[])[];
  /** Tuples that may repeat. */
  readonly except: readonly (readonly number[])[];
}

/** The items whose values are not in `except` are all equal. There may be none. */
export interface AllEqual extends Origin {
  readonly kind: "allEqual";
  readonly list: readonly Expr[];
  readonly except: readonly number[];
}

/** `list[i] + lengths[i] op list[i + 1]` for each item but the last. */
export interface Ordered extends Origin {
  readonly kind: "ordered";
  readonly list: readonly Expr[];
  /** One for each item but the last. */
  readonly lengths: readonly Expr[];
  readonly op: "lt" | "le" | "ge" | "gt";
}

/** Each list is lexicographically before the next or, unless `strict`, equal to it. */
export interface Lex extends Origin {
  readonly kind: "lex";
  /** All of one length. */
  readonly lists: readonly (readonly Expr[])[];
  readonly strict: boolean;
}

/** Where `values[i + 1]` occurs in the list, `values[i]` occurs earlier. Other values are free. */
export interface Precedence extends Origin {
  readonly kind: "precedence";
  readonly list: readonly Expr[];
  /** All different. */
  readonly values: readonly number[];
  /** Whether each of the values must occur. */
  readonly covered: boolean;
}

/**
 * The list spells a path from `start` to one of `finals`. The automaton may be nondeterministic, and a
 * decision diagram is one without cycles.
 */
export interface Regular extends Origin {
  readonly kind: "regular";
  readonly list: readonly Expr[];
  /** States are numbered from 0 up to this, which is left out. */
  readonly stateCount: number;
  /** Triples `from, value, to`, in any order. Constraints with the same automaton share one array. */
  readonly transitions: Int32Array;
  readonly start: number;
  readonly finals: readonly number[];
}

/** The number of items that equal one of `values` meets the condition. No item counts twice. */
export interface Count extends Origin {
  readonly kind: "count";
  readonly list: readonly Expr[];
  readonly values: readonly Expr[];
  readonly condition: Condition;
}

/** The number of items that equal `values[i]` meets `occurs[i]`. Two of the values may be equal. */
export interface Cardinality extends Origin {
  readonly kind: "cardinality";
  readonly list: readonly Expr[];
  readonly values: readonly Expr[];
  /** One for each value. */
  readonly occurs: readonly Condition[];
  /** Whether each item must equal one of the values. */
  readonly closed: boolean;
}

/** The number of distinct values in the list, leaving out those in `except`, meets the condition. */
export interface NValues extends Origin {
  readonly kind: "nValues";
  readonly list: readonly Expr[];
  readonly except: readonly number[];
  readonly condition: Condition;
}

/** The least or the greatest item meets the condition. An empty list violates it. */
export interface Extremum extends Origin {
  readonly kind: "extremum";
  readonly which: "min" | "max";
  readonly list: readonly Expr[];
  readonly condition: Condition;
}

/** The position of the least or the greatest item meets the condition. An empty list violates it. */
export interface ExtremumArg extends Origin {
  readonly kind: "extremumArg";
  readonly which: "min" | "max";
  readonly list: readonly Expr[];
  /** The position of the first item. */
  readonly start: number;
  /** Which position counts when several items tie. With `any`, one that meets the condition is enough. */
  readonly rank: "first" | "last" | "any";
  readonly condition: Condition;
}

/** `list[index - start]` exists and meets the condition. */
export interface Element extends Origin {
  readonly kind: "element";
  readonly list: readonly Expr[];
  readonly start: number;
  readonly index: Expr;
  readonly condition: Condition;
}

/** `matrix[row - rowStart][column - columnStart]` exists and meets the condition. */
export interface ElementMatrix extends Origin {
  readonly kind: "elementMatrix";
  /** Rows, all of one length. */
  readonly matrix: readonly (readonly Expr[])[];
  readonly rowStart: number;
  readonly row: Expr;
  readonly columnStart: number;
  readonly column: Expr;
  readonly condition: Condition;
}

/**
 * For each `i`, `inverse[list[i] - inverseStart]` exists and equals `i + start`. With lists of one length,
 * each is then the other's inverse. Items of a longer `inverse` that nothing points to are free. The two
 * may be the same list.
 */
export interface Channel extends Origin {
  readonly kind: "channel";
  readonly list: readonly Expr[];
  /** The position of the first item of `list`. */
  readonly start: number;
  readonly inverse: readonly Expr[];
  /** The position of the first item of `inverse`. */
  readonly inverseStart: number;
}

/** Of any two boxes, in some dimension, one's origin plus its length is at most the other's origin. */
export interface NoOverlap extends Origin {
  readonly kind: "noOverlap";
  /** By box, then by dimension. A task is a box with one dimension. */
  readonly origins: readonly (readonly Expr[])[];
  /** Of the same shape as `origins`. */
  readonly lengths: readonly (readonly Expr[])[];
  /** Whether a box with a length of 0, in any dimension, may be anywhere. */
  readonly zeroIgnored: boolean;
}

/**
 * At every time `t`, the total height of the tasks with `origin <= t < origin + length` meets the
 * condition. That includes the times when nothing runs, so 0 must meet it too.
 */
export interface Cumulative extends Origin {
  readonly kind: "cumulative";
  readonly origins: readonly Expr[];
  /** One for each origin. */
  readonly lengths: readonly Expr[];
  /** One for each origin. */
  readonly heights: readonly Expr[];
  readonly condition: Condition;
}

/**
 * Item `i` goes in bin `list[i]`, and the total size in bin `start + b` meets `loads[b]`. A bin outside that
 * span takes any load.
 */
export interface BinPacking extends Origin {
  readonly kind: "binPacking";
  readonly list: readonly Expr[];
  /** One for each item. */
  readonly sizes: readonly number[];
  readonly start: number;
  readonly loads: readonly Condition[];
  /** Whether a bin that holds no item is excused from its condition. */
  readonly emptyIgnored: boolean;
}

/**
 * `list[i]` is the successor of node `start + i`. A node that is its own successor is left out, and the
 * others, at least two, form one cycle.
 */
export interface Circuit extends Origin {
  readonly kind: "circuit";
  readonly list: readonly Expr[];
  readonly start: number;
  /** The number of nodes in the cycle, if that is constrained. */
  readonly size?: Expr;
}

/** A user's code accepts the items' values. It is the one kind that is not plain data, and is never stored. */
export interface Custom extends Origin {
  readonly kind: "custom";
  readonly list: readonly Expr[];
  readonly code:
    Predicate<unknown[]> | PropagatorClass<unknown[]> | { readonly module: string; readonly export: string };
  /** What the code is given after the values or the scope. With a module, they can be cloned. */
  readonly args: readonly unknown[];
}

export type Constraint =
  | Intension
  | Extension
  | AllDifferent
  | Sum
  | AllDifferentLists
  | AllEqual
  | Ordered
  | Lex
  | Precedence
  | Regular
  | Count
  | Cardinality
  | NValues
  | Extremum
  | ExtremumArg
  | Element
  | ElementMatrix
  | Channel
  | NoOverlap
  | Cumulative
  | BinPacking
  | Circuit
  | Custom;

export type ConstraintOf<Kind extends Constraint["kind"]> = Extract<Constraint, { kind: Kind }>;
