import { compareCosts, type Cost } from "../../../shared/model/cost.ts";

/** Any solution is worth this much more than none. */
const WORST_QUALITY = 0.5;

/**
 * Grades a solution among those found for its instance, from ½ for the worst to 1 for the best. In between
 * it is linear in the objective, so that neither an offset nor a scale matters. The levels of a lexicographic
 * objective have no common scale, so there it is linear in the place among the distinct values.
 */
export function qualityAmong(found: readonly Cost[]): (cost: Cost) => number {
  const distinct = [...new Map(found.map((cost) => [String(cost), cost])).values()].sort(compareCosts);
  const places = new Map(distinct.map((cost, place) => [String(cost), cost.length > 1 ? place : cost[0]]));
  const [best, worst] = [distinct[0], distinct.at(-1)].map((cost) => places.get(String(cost)) ?? 0);
  return (cost) => {
    const shortfall = best === worst ? 0 : ((places.get(String(cost)) ?? worst) - best) / (worst - best);
    return 1 - (1 - WORST_QUALITY) * shortfall;
  };
}
