import { evaluate } from "../../../../shared/model/checker/index.ts";
import { isVariable, variablesOf } from "../../../../shared/model/expression.ts";
import type { Assignment } from "../../../../shared/model/model.ts";
import type { Random } from "../../../engine/random.ts";
import type { Var } from "../../../engine/variable.ts";
import type { Problem } from "../../problem.ts";
import { freeing, type Neighbourhood } from "../neighbourhood.ts";
import type { CostTerm } from "../structure.ts";
import type { Graph } from "./graph.ts";
import { anyOf } from "./samples.ts";

/** After this many draws that add nothing, what is left is out of reach, and is made up at random. */
const MOST_MISSES = 8;
/** How many terms of the cost one neighbourhood may be shared between. */
const MOST_TERMS = 4;

/** Balls in the constraint graph, each around a random decision. One is enough unless the graph is in pieces. */
export function balls(decisions: readonly Var[], graph: Graph, random: Random): Neighbourhood {
  return freeing(decisions, random, (count) =>
    gather(decisions, count, random, (lacking) => graph.ball([anyOf(decisions, random)], lacking)),
  );
}

/** The decisions of random constraints. */
export function constraintScopes(decisions: readonly Var[], graph: Graph, random: Random): Neighbourhood {
  const { scopes } = graph;
  return freeing(decisions, random, (count) =>
    gather(decisions, count, random, (lacking) =>
      graph.behind(scopes.toArray(random.below(scopes.count)), lacking),
    ),
  );
}

/** Balls around terms of the cost, each drawn in proportion to how far it is above its least. */
export function costlyTerms(
  { store, representatives }: Problem,
  terms: readonly CostTerm[],
  decisions: readonly Var[],
  graph: Graph,
  random: Random,
): Neighbourhood {
  const seeds = terms.map(({ expr }) => [...variablesOf(expr)].map((index) => representatives[index]));
  // An expression is taken for a truth value until it is seen lower.
  const least = terms.map(({ expr, weight }) => {
    if (!isVariable(expr)) return Math.min(0, weight);
    const x = representatives[expr.index];
    return weight * (weight > 0 ? store.min(x) : store.max(x));
  });
  const runningExcess = new Float64Array(terms.length);
  let measured: Assignment | undefined;
  const measure = (best: Assignment): void => {
    let total = 0;
    terms.forEach(({ expr, weight }, i) => {
      const cost = weight * evaluate(expr, best);
      least[i] = Math.min(least[i], cost);
      runningExcess[i] = total += cost - least[i];
    });
    measured = best;
  };
  return freeing(decisions, random, (count, best) => {
    if (best !== measured) measure(best);
    const each = Math.ceil(count / (1 + random.below(MOST_TERMS)));
    return gather(decisions, count, random, (lacking) =>
      graph.ball(seeds[drawByTotals(runningExcess, random)], Math.min(each, lacking)),
    );
  });
}

/** An index, in proportion to its step in the running totals. */
function drawByTotals(totals: Float64Array, random: Random): number {
  let low = 0;
  let high = totals.length - 1;
  const target = random.fraction() * totals[high];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (totals[middle] > target) high = middle;
    else low = middle + 1;
  }
  return low;
}

function gather(
  decisions: readonly Var[],
  count: number,
  random: Random,
  draw: (lacking: number) => readonly Var[],
): Set<Var> {
  const freed = new Set<Var>();
  for (let misses = 0; freed.size < count && misses < MOST_MISSES;) {
    const before = freed.size;
    for (const x of draw(count - before)) freed.add(x);
    if (freed.size === before) misses++;
  }
  while (freed.size < count) freed.add(anyOf(decisions, random));
  return freed;
}
