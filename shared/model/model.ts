import type { Constraint } from "./constraint.ts";
import type { Expr } from "./expression.ts";
import type { Range, Ranges } from "./ranges.ts";
import type { RestartPlan, SearchPhase } from "./search-plan.ts";

export const MODEL_VERSION = 1;

export interface Variable {
  readonly name: string;
  /** Never empty. Variables with the same domain may share one array. */
  readonly domain: Ranges;
  /** Whether the values are positions in the model's `symbols`. */
  readonly symbolic?: boolean;
  /** Whether a compiler made it for a subexpression, so that it is a poor one to branch on. */
  readonly introduced?: boolean;
}

export interface Objective {
  readonly sense: "minimize" | "maximize";
  /** Compared lexicographically. Most objectives have one level. */
  readonly levels: readonly Expr[];
  /** Whether results give the objective as an array. */
  readonly lexicographic?: boolean;
}

export interface SearchHints {
  /** Variables to branch on before any other. */
  readonly decisions?: readonly number[];
  /** The model's own search, which a configuration with `search=model` follows exactly. */
  readonly phases?: readonly SearchPhase[];
  readonly restarts?: RestartPlan;
  /** Pairs of a variable and the value to try first. */
  readonly warmStart?: readonly (readonly [index: number, value: number])[];
}

/** The shape of an array whose cells are the variables named `name[i][j]`. A cell may have no variable. */
export interface ArrayShape {
  readonly name: string;
  readonly sizes: readonly number[];
}

/** A variable or an array that FlatZinc's output shows. */
export interface OutputItem {
  readonly name: string;
  readonly isBoolean: boolean;
  /** Variables and constants. Without `dimensions` there is one. */
  readonly cells: readonly Expr[];
  /** An array's index sets, each as its first and last index. */
  readonly dimensions?: readonly Range[];
}

/** The variables from `first` on are not the user's. Variable `first + i` is the repair of variable `of[i]`. */
export interface Repairs {
  readonly first: number;
  readonly of: readonly number[];
}

/** A problem as plain data. Every format produces it, and nothing downstream knows which one did. */
export interface ModelData {
  readonly version: typeof MODEL_VERSION;
  readonly variables: readonly Variable[];
  readonly constraints: readonly Constraint[];
  readonly symbols?: readonly string[];
  /** Lets a solution name its variables as `x[][]`. */
  readonly arrays?: readonly ArrayShape[];
  readonly objective?: Objective;
  readonly search?: SearchHints;
  /** If given, an enumeration gives one solution for each assignment of these variables. */
  readonly projection?: readonly number[];
  readonly output?: readonly OutputItem[];
  /** Variables whose domains were cut short to fit, so that a proof holds only within those domains. */
  readonly assumed?: readonly number[];
  /** Only in a model that was rewritten to find super solutions. */
  readonly repairs?: Repairs;
}

/** A model whose constraints may be produced afresh on each pass over them, so that they need not all be in memory. */
export interface StreamedModel extends Omit<ModelData, "constraints"> {
  readonly constraints: Iterable<Constraint>;
}

/** A value for each variable, by index. */
export type Assignment = Int32Array;
