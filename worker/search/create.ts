import type { StreamedModel } from "../../shared/model/model.ts";
import type { Configuration } from "../../shared/protocol/configuration.ts";
import { JumpSearch } from "./jump/jump-search.ts";
import { LearningEnumeration } from "./learning/learning-enumeration.ts";
import { LearningSearch } from "./learning/learning-search.ts";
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
  // The local search cannot count solutions, and knows nothing of a tactic's assumptions.
  if (configuration.jump === "off" || options.enumerate || options.tactic || problem.isContradictory)
    return complete;
  return new JumpSearch(complete, model, problem, configuration.seed, options.exchange);
}

function isLearning(problem: Problem, configuration: Configuration): boolean {
  return configuration.learning !== "off" && !problem.isContradictory;
}
