/** The modelling half of the package. Whatever is exported here, we keep. */
export type {
  BoolExpr,
  BoolVar,
  Constraint,
  GlobalConstraint,
  IntExpr,
  IntLike,
  IntVar,
} from "./expressions.ts";
export { binPacking, cardinality, circuit, inverse, subcircuit, type Amount } from "./globals/assigning.ts";
export {
  allDifferent,
  allDifferentLists,
  allEqual,
  decreasing,
  increasing,
  lexIncreasing,
  valuePrecedence,
} from "./globals/comparing.ts";
export { forbidden, regular, table, type Automaton, type Tuples } from "./globals/listing.ts";
export { cumulative, noOverlap, noOverlapBoxes } from "./globals/scheduling.ts";
export { argMax, argMin, count, element, max, min, nValues, sum } from "./globals/values.ts";
export { and, ifThenElse, implies, not, or } from "./logic.ts";
export { Model } from "./model.ts";
export { toJson, toXcsp3 } from "./saving.ts";
export type { Interval, Task, TaskOptions } from "./task.ts";
export { custom } from "./globals/custom.ts";
export type {
  Domain,
  DomainEvent,
  ModuleExport,
  Predicate,
  Propagator,
  PropagatorClass,
  Reversible,
  Scope,
} from "../custom/facade.ts";
