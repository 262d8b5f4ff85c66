import type { Random } from "../../engine/random.ts";
import type { Var } from "../../engine/variable.ts";
import type { Problem } from "../problem.ts";
import { decisionsOf, viewsOf } from "./decisions.ts";
import { bins } from "./kinds/bins.ts";
import { Graph } from "./kinds/graph.ts";
import { PropagationGuided } from "./kinds/propagation-guided.ts";
import { balls, constraintScopes, costlyTerms } from "./kinds/related.ts";
import { anyOf, groupsOf, scattered, stretch, windowOf } from "./kinds/samples.ts";
import { randomTasks, timeWindows } from "./kinds/schedules.ts";
import { segments } from "./kinds/segments.ts";
import { freeing, type Neighbourhood } from "./neighbourhood.ts";
import { SlotPrecedences } from "./slot-precedences.ts";
import type { Links, Structure } from "./structure.ts";

type Kind = [name: string, neighbourhood: Neighbourhood];

/** At the root. The neighbourhoods that suit a model, by name. Posts the propagator that they need, if any. */
export function neighbourhoodsOf(
  problem: Problem,
  structure: Structure,
  random: Random,
): Map<string, Neighbourhood> {
  const links = structure.readLinks();
  const decisions = decisionsOf(problem, links);
  return new Map([
    ...byGlobals(problem, structure, random),
    ...byPlace(decisions, links, random),
    ...byLinks(problem, decisions, links, random),
    ...byValue(problem, decisions, random),
  ]);
}

function* byGlobals(
  { store }: Problem,
  { timetable, tours, packings }: Structure,
  random: Random,
): Iterable<Kind> {
  if (timetable) {
    store.post(new SlotPrecedences(store, timetable));
    yield ["time window", timeWindows(timetable, random)];
    yield ["tasks", randomTasks(timetable, random)];
  }
  if (tours.length > 0) yield ["segments", segments(tours, random)];
  if (packings.length > 0) yield ["bins", bins(packings, random)];
}

function* byPlace(decisions: readonly Var[], links: Links, random: Random): Iterable<Kind> {
  yield ["variables", freeing(decisions, random, (count) => scattered(decisions, count, random))];
  yield ["stretch", freeing(decisions, random, (count) => stretch(decisions, count, random))];
  for (const [i, view] of viewsOf(decisions, links).entries()) {
    const choose = (count: number): Set<Var> => anyOf([scattered, stretch], random)(view, count, random);
    yield [`view ${i + 1}`, freeing(view, random, choose)];
  }
}

function* byLinks(
  problem: Problem,
  decisions: readonly Var[],
  { scopes, costTerms }: Links,
  random: Random,
): Iterable<Kind> {
  const graph = new Graph(scopes, decisions, problem.representatives.length, random);
  if (scopes.count > 0) {
    yield ["constraints", constraintScopes(decisions, graph, random)];
    yield ["ball", balls(decisions, graph, random)];
    yield ["propagation", new PropagationGuided(problem.store, decisions, graph, random)];
  }
  if (costTerms.length > 1) yield ["cost", costlyTerms(problem, costTerms, decisions, graph, random)];
}

function* byValue({ store }: Problem, decisions: readonly Var[], random: Random): Iterable<Kind> {
  if (decisions.every((x) => store.size(x) <= 2)) return;
  const sampling = (sample: typeof groupsOf): Neighbourhood =>
    freeing(decisions, random, (count, best) => sample(decisions, (x) => best[x], count, random));
  yield ["equal values", sampling(groupsOf)];
  yield ["close values", sampling(windowOf)];
}
