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
  const complete = createComplete(problem, configuration, options);
  // The local search cannot count solutions, and knows nothing of a tactic's assumptions.
  if (configuration.jump === "off" || options.enumerate || options.tactic || problem.isContradictory)
    return complete;
  return new JumpSearch(complete, model, problem, configuration.seed, options.exchange);
}

function createComplete(problem: Problem, configuration: Configuration, options: SearchOptions): Searcher {
  if (configuration.learning === "off" || problem.isContradictory)
    return new Search(problem, configuration, options);
  return new (options.enumerate ? LearningEnumeration : LearningSearch)(problem, configuration, options);
}
