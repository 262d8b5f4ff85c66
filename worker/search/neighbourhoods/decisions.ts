import { isVariable } from "../../../shared/model/expression.ts";
import type { Var } from "../../engine/variable.ts";
import type { Problem } from "../problem.ts";
import type { Links } from "./structure.ts";

const MOST_VIEWS = 4;
const SMALLEST_VIEW = 5;

/**
 * The variables whose values a neighbourhood may keep, in the model's order. One that follows from others is left
 * out, since keeping it would tie those that were freed.
 */
export function decisionsOf(problem: Problem, { results, costTerms }: Links): Var[] {
  const { store, hints, representatives } = problem;
  const open = (variables: readonly Var[]): Var[] => [...new Set(variables)].filter((x) => !store.isFixed(x));
  const costs = new Set(
    costTerms.flatMap(({ expr }) => (isVariable(expr) ? representatives[expr.index] : [])),
  );
  const named = open([
    ...hints.decisions,
    ...hints.phases.flatMap(({ variables }) => variables as readonly Var[]),
  ]);
  const causes = (variables: Var[]): Var[] => variables.filter((x) => !results.has(x));
  const all = open(representatives);
  const declared = all.filter((x) => !hints.introduced.has(x));
  const choices = [causes(named), named, causes(declared), declared].find(({ length }) => length > 2) ?? all;
  const costless = choices.filter((x) => !costs.has(x));
  // Where nearly all are in the cost, as in a knapsack, those are the decisions.
  return 3 * costless.length >= choices.length ? costless : choices;
}

/**
 * The decisions of each of the first few arrays. A model often states one choice in several ways, such as the item
 * at each place and the place of each item. Whatever is freed in one of them, keeping the others would tie again.
 */
export function viewsOf(decisions: readonly Var[], { arrays }: Links): Var[][] {
  const isDecision = new Set(decisions);
  return arrays
    .map((array) => [...new Set(array)].filter((x) => isDecision.has(x)))
    .filter(({ length }) => length >= SMALLEST_VIEW && length < decisions.length)
    .slice(0, MOST_VIEWS);
}
