import type { Cost } from "../../shared/model/cost.ts";
import type { Assignment } from "../../shared/model/model.ts";
import type { RestartPlan, SearchPhase } from "../../shared/model/search-plan.ts";
import type { IntLists } from "../engine/int-lists.ts";
import type { PropagatorId } from "../engine/propagator.ts";
import type { Store } from "../engine/store.ts";
import type { Var } from "../engine/variable.ts";
import type { Claim } from "./claim.ts";
import type { Signed } from "./cost/signed.ts";
import type { Structure } from "./neighbourhoods/structure.ts";

export interface CostPart extends Signed {
  readonly weight: number;
}

/** In every solution, the meter can be `Σ weight × part + constant`, and no less. */
export interface CostParts {
  readonly parts: readonly CostPart[];
  readonly constant: number;
  /** At the root. A variable no less than how far the members' total is above its lowest; nothing once none is left. */
  newExcess(members: readonly Signed[]): Var | undefined;
}

/** The constraint that the next solution be better. It is not undone on backtracking. */
export interface Cut {
  /** Must be woken on every level that has not seen the latest demand. */
  readonly propagator: PropagatorId;
  /** How the cost grows with each variable that it is linear in. */
  readonly slopes: ReadonlyMap<Var, number>;
  /** Rises with the cost, so that a search can assume a limit on it. The cut bounds it from above. */
  readonly meter?: Signed;
  readonly parts?: CostParts;
  /** What the meter reads if the first level costs at least this. */
  claimAtLeast?(cost: number): Claim;
  demandBelow(best: Cost): void;
  /** The least that the first level can cost, by the current domains. */
  leastCost(): number;
}

/** What the model says about its search, on the store's variables. */
export interface Hints {
  readonly decisions: readonly Var[];
  readonly phases: readonly SearchPhase[];
  readonly restarts?: RestartPlan;
  readonly warmStart: readonly (readonly [x: Var, value: number])[];
  readonly introduced: ReadonlySet<Var>;
  readonly projection?: readonly Var[];
}

/** A compiled model. Its propagators are posted, and may not have run yet. */
export interface Problem {
  readonly store: Store;
  readonly isContradictory: boolean;
  /** For each of the model's variables, the one in the store that holds its value. */
  readonly representatives: readonly Var[];
  readonly hints: Hints;
  /** Extra variables that are worth branching on. */
  readonly extraDecisions: readonly Var[];
  /** For each variable, the earlier ones that determine it. */
  readonly inputs: IntLists<Var>;
  /** The variables from this one on only bound the cost, and need no value in a solution. */
  readonly decidedCount: number;
  readonly cut?: Cut;
  /** Only with `lns=on` and an objective. */
  readonly structure?: Structure;
}

/** The values of the model's variables, at a solution. */
export function assignmentOf({ store, representatives }: Problem): Assignment {
  const values = new Int32Array(representatives.length);
  for (let index = 0; index < values.length; index++) values[index] = store.min(representatives[index]);
  return values;
}
