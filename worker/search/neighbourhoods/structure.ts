import type { Expr } from "../../../shared/model/expression.ts";
import type { Configuration } from "../../../shared/protocol/configuration.ts";
import type { IntLists } from "../../engine/int-lists.ts";
import type { Var } from "../../engine/variable.ts";
import type { Problem } from "../problem.ts";

/** A variable of the store, and the expression that gives its value in a solution of the model. */
export interface Operand {
  readonly x: Var;
  readonly expr: Expr;
}

/** A span of time, which may use several resources. */
export interface Activity {
  readonly start: Operand;
  readonly length: Operand;
  /** At 0, a slot says nothing. At `i + 1`, it says that activity `i` ends before this one starts. */
  readonly slots: readonly Var[];
}

export interface Use {
  readonly activity: number;
  readonly height: Operand;
}

export interface Resource {
  readonly uses: readonly Use[];
  /** 0 if it is not known. */
  readonly capacity: Expr;
}

export interface Timetable {
  readonly activities: readonly Activity[];
  readonly resources: readonly Resource[];
  /** The slots bind only while this is 1, so that all of them are propagated at once. */
  readonly gate: Var;
}

export interface Tour {
  readonly successors: readonly Operand[];
  readonly firstNode: number;
}

export interface CostTerm {
  readonly expr: Expr;
  readonly weight: number;
}

/** How the model's variables bear on each other. */
export interface Links {
  readonly scopes: IntLists<Var>;
  /** Variables that a constraint computes from others. */
  readonly results: ReadonlySet<Var>;
  /** The variables of each array that the model declares. */
  readonly arrays: readonly (readonly Var[])[];
  /** The cost grows with `weight × expr`, for each of these. */
  readonly costTerms: readonly CostTerm[];
}

/** What neighbourhoods are cut from. */
export interface Structure {
  readonly timetable?: Timetable;
  readonly tours: readonly Tour[];
  /** For each packing, the bins of its items. */
  readonly packings: readonly (readonly Operand[])[];
  /** Takes a pass over the model, which a search that finds no solution is spared. */
  readLinks(): Links;
  /** Compiles the model afresh. It is missing where that would take long, or share a custom constraint's state. */
  readonly recompile?: (configuration: Configuration) => Problem;
}
