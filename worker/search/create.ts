import type { StreamedModel } from "../../shared/model/model.ts";
import type { Configuration } from "../../shared/protocol/configuration.ts";
import { LearningEnumeration } from "./learning/learning-enumeration.ts";
import { LearningSearch } from "./learning/learning-search.ts";
import type { Problem } from "./problem.ts";
import { Search } from "./search.ts";
import type { Searcher, SearchOptions } from "./searcher.ts";

export function createSearcher(
  _model: StreamedModel,
  problem: Problem,
  configuration: Configuration,
  options: SearchOptions,
): Searcher {
  if (configuration.learning === "off" || problem.isContradictory)
    return new Search(problem, configuration, options);
  return new (options.enumerate ? LearningEnumeration : LearningSearch)(problem, configuration, options);
}
