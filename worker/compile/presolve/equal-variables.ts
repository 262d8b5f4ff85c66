import { isVariable } from "../../../shared/model/expression.ts";
import type { StreamedModel } from "../../../shared/model/model.ts";
import { intersectionOf, type Ranges } from "../../../shared/model/ranges.ts";
import type { Var } from "../../engine/variable.ts";

export interface Merge {
  /** For each of the model's variables, the one that stands for it. */
  readonly representatives: readonly Var[];
  /** A variable that another stands for is fixed, and nothing mentions it. */
  readonly domains: readonly Ranges[];
}

const UNUSED: Ranges = [[0, 0]];

export function keepVariables({ variables }: StreamedModel): Merge {
  return {
    representatives: variables.map((_, x) => x as Var),
    domains: variables.map(({ domain }) => domain),
  };
}

/** Merges the variables of each `eq(x, y)`. Those with no value in common stay apart, for the constraint to refute. */
export function mergeEqualVariables(model: StreamedModel): Merge {
  const parents = model.variables.map((_, x) => x as Var);
  const domains = model.variables.map(({ domain }) => domain);
  const find = (start: number): Var => {
    let x = start as Var;
    while (parents[x] !== x) x = parents[x] = parents[parents[x]];
    return x;
  };
  const merge = (first: Var, second: Var): void => {
    const common = first === second ? [] : intersectionOf(domains[first], domains[second]);
    if (common.length === 0) return;
    const [kept, merged] = first < second ? [first, second] : [second, first];
    parents[merged] = kept;
    domains[kept] = common;
    domains[merged] = UNUSED;
  };
  for (const constraint of model.constraints) {
    if (constraint.kind !== "intension") continue;
    const { predicate } = constraint;
    if (typeof predicate === "number" || predicate.op !== "eq") continue;
    const { args } = predicate;
    if (args.every(isVariable)) for (const other of args) merge(find(args[0].index), find(other.index));
  }
  return { representatives: parents.map((_, x) => find(x)), domains };
}
