import type { StreamedModel } from "../../shared/model/model.ts";
import type { Var } from "../engine/variable.ts";
import type { Hints } from "../search/problem.ts";

/** Restates what the model says about its search on the variables that stand for its own. */
export function compileHints(
  { variables, search = {}, projection, objective }: StreamedModel,
  representatives: readonly Var[],
  extraWarmStart: Hints["warmStart"],
  suggestedPhases: Hints["phases"],
): Hints {
  const { decisions = [], phases = [], restarts, warmStart = [] } = search;
  const inStore = (indices: readonly number[]): Var[] => indices.map((index) => representatives[index]);
  const introduced = new Set(representatives.filter((_, index) => variables[index].introduced));
  // A variable that stands for a declared one is no longer just introduced.
  if (introduced.size > 0)
    representatives.forEach((x, index) => variables[index].introduced || introduced.delete(x));
  // A suggested search knows nothing of a cost or a projection, and a part of a split can name no extra variable.
  const takesSuggestion =
    !objective &&
    !projection &&
    phases.length + decisions.length === 0 &&
    suggestedPhases.every((phase) => phase.variables.every((x) => x < variables.length));
  return {
    decisions: inStore(decisions),
    phases: takesSuggestion
      ? suggestedPhases
      : phases.map((phase) => ({ ...phase, variables: inStore(phase.variables) })),
    restarts,
    warmStart: [
      ...warmStart.map(([index, value]) => [representatives[index], value] as const),
      ...extraWarmStart,
    ],
    introduced,
    projection: projection && inStore(projection),
  };
}
