import type { StreamedModel } from "../../shared/model/model.ts";
import type { Configuration } from "../../shared/protocol/configuration.ts";
import { JumpSearch } from "./jump/jump-search.ts";
import { LearningEnumeration } from "./learning/learning-enumeration.ts";
import { LearningSearch } from "./learning/learning-search.ts";
import { Excursions } from "./neighbourhoods/excursions.ts";
import { Rambler } from "./neighbourhoods/rambler.ts";
import type { Problem } from "./problem.ts";
import { Search } from "./search.ts";
import type { Searcher, SearchOptions } from "./searcher.ts";

export function createSearcher(
  model: StreamedModel,
  problem: Problem,
  configuration: Configuration,
  options: SearchOptions,
): Searcher {
  if (options.enumerate && isLearning(problem, configuration))
    return new LearningEnumeration(problem, configuration, options);
  const complete = new (isLearning(problem, configuration) ? LearningSearch : Search)(
    problem,
    configuration,
    options,
  );
  // The local searches cannot count solutions, and know nothing of a tactic's assumptions.
  if (options.enumerate || options.tactic || problem.isContradictory) return complete;
  const { jump, seed } = configuration;
  const search = jump === "off" ? complete : new JumpSearch(complete, model, problem, seed, options.exchange);
  const recompile = problem.structure?.recompile;
  if (!recompile) return search;
  return new Excursions(search, problem.store, () => Rambler.on(model, recompile, configuration));
}

function isLearning(problem: Problem, configuration: Configuration): boolean {
  return configuration.learning !== "off" && !problem.isContradictory;
}
