import type { Random } from "../../engine/random.ts";
import type { Problem } from "../problem.ts";
import { bins } from "./bins.ts";
import { decisionsOf, viewsOf } from "./decisions.ts";
import { Graph } from "./graph.ts";
import { freeing, type Neighbourhood } from "./neighbourhood.ts";
import { PropagationGuided } from "./propagation-guided.ts";
import { balls, constraintScopes, costlyTerms } from "./related.ts";
import { anyOf, groupsOf, scattered, stretch, windowOf } from "./samples.ts";
import { randomTasks, timeWindows } from "./schedules.ts";
import { segments } from "./segments.ts";
import { SlotPrecedences } from "./slot-precedences.ts";
import type { Structure } from "./structure.ts";

/** At the root. The neighbourhoods that suit a model, by name. Posts the propagator that they need, if any. */
export function neighbourhoodsOf(
  problem: Problem,
  structure: Structure,
  random: Random,
): Map<string, Neighbourhood> {
  const { store, representatives } = problem;
  const { timetable, tours, packings } = structure;
  const links = structure.readLinks();
  const decisions = decisionsOf(problem, links);
  const graph = new Graph(links.scopes, decisions, representatives.length, random);
  const kinds = new Map<string, Neighbourhood>();
  if (timetable) {
    store.post(new SlotPrecedences(store, timetable));
    kinds.set("time window", timeWindows(timetable, random));
    kinds.set("tasks", randomTasks(timetable, random));
  }
  if (tours.length > 0) kinds.set("segments", segments(tours, random));
  if (packings.length > 0) kinds.set("bins", bins(packings, random));
  kinds.set(
    "variables",
    freeing(decisions, random, (count) => scattered(decisions, count, random)),
  );
  kinds.set(
    "stretch",
    freeing(decisions, random, (count) => stretch(decisions, count, random)),
  );
  viewsOf(decisions, links).forEach((view, i) =>
    kinds.set(
      `view ${i + 1}`,
      freeing(view, random, (count) => anyOf([scattered, stretch], random)(view, count, random)),
    ),
  );
  if (links.scopes.count > 0) {
    kinds.set("constraints", constraintScopes(decisions, graph, random));
    kinds.set("ball", balls(decisions, graph, random));
    kinds.set("propagation", new PropagationGuided(store, decisions, graph, random));
  }
  if (links.costTerms.length > 1)
    kinds.set("cost", costlyTerms(problem, links.costTerms, decisions, graph, random));
  if (decisions.some((x) => store.size(x) > 2)) {
    kinds.set(
      "equal values",
      freeing(decisions, random, (count, best) => groupsOf(decisions, (x) => best[x], count, random)),
    );
    kinds.set(
      "close values",
      freeing(decisions, random, (count, best) => windowOf(decisions, (x) => best[x], count, random)),
    );
  }
  return kinds;
}
