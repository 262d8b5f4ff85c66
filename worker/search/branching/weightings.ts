import type { Configuration } from "../../../shared/protocol/configuration.ts";
import type { Store } from "../../engine/store.ts";
import { ConflictActivity } from "./conflict-activity.ts";
import { ConstraintGraph } from "./constraint-graph.ts";
import { DegreeWeights } from "./degree-weights.ts";
import { FailureRates } from "./failure-rates.ts";
import type { Origins } from "./origins.ts";
import type { ScoreListener, Weighting } from "./weighting.ts";

export interface WeightingContext {
  readonly store: Store;
  readonly origins: Origins;
  readonly weights: Configuration["weights"];
  readonly maxLevel: number;
  readonly listener: ScoreListener;
}

type Heuristic = Exclude<Configuration["variables"], "rotate">;

const WEIGHTINGS: Record<Heuristic, (context: WeightingContext) => Weighting> = {
  dom: ({ store }) => ({ scores: new Float64Array(store.variableCount).fill(1) }),
  "dom/deg": ({ store, origins, maxLevel, listener }) =>
    new DegreeWeights(store, new ConstraintGraph(store, origins), origins, "none", maxLevel, listener),
  "dom/wdeg": ({ store, origins, weights, maxLevel, listener }) =>
    new DegreeWeights(store, new ConstraintGraph(store, origins), origins, weights, maxLevel, listener),
  "dom/activity": ({ store, origins, listener }) => new ConflictActivity(store, origins, listener),
  "dom/failures": ({ store, listener }) => new FailureRates(store.variableCount, listener),
};

const ROTATION: readonly Heuristic[] = ["dom/wdeg", "dom/activity", "dom/failures"];

/** The weightings that take turns, one for each run between restarts. */
export function createWeightings(choice: Configuration["variables"], context: WeightingContext): Weighting[] {
  return (choice === "rotate" ? ROTATION : [choice]).map((heuristic) => WEIGHTINGS[heuristic](context));
}
