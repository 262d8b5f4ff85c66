import type { PropagatorId } from "../../engine/propagator.ts";
import type { Reasons } from "../../engine/reasons/reasons.ts";
import type { StepList } from "../../engine/reasons/steps.ts";
import type { Store } from "../../engine/store.ts";
import type { Activity } from "./activity.ts";
import type { ClauseStore } from "./clauses/clause-store.ts";
import type { Valuation } from "./valuation.ts";

/** The state that conflict analysis and the upkeep of clauses both work on. */
export interface LearningParts {
  readonly store: Store;
  readonly steps: StepList;
  readonly reasons: Reasons;
  readonly valuation: Valuation;
  readonly activity: Activity;
  readonly clauses: ClauseStore;
  readonly clausesId: PropagatorId;
}
