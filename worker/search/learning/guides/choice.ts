import type { Configuration } from "../../../../shared/protocol/configuration.ts";
import type { Store } from "../../../engine/store.ts";
import type { Var } from "../../../engine/variable.ts";
import { Brancher } from "../../branching/brancher.ts";
import type { ValueOrder } from "../../branching/value-order.ts";
import type { Claim } from "../../claim.ts";
import type { Problem } from "../../problem.ts";
import type { Learner } from "../learner.ts";
import { ActivityGuide } from "./activity-guide.ts";
import type { Guide } from "./guide.ts";
import { WeightsGuide } from "./weights-guide.ts";

export function guideFor(problem: Problem, configuration: Configuration, learner: Learner): Guide {
  const { store } = problem;
  store.log.keepsEntries = configuration.branching !== "activity";
  if (configuration.branching === "activity") return new ActivityGuide(problem, configuration, learner);
  const weights = new WeightsGuide(store, new Brancher(problem, configuration, undefined));
  if (configuration.branching === "weights") return weights;
  return new Alternation(
    store,
    new ActivityGuide(problem, configuration, learner, weights.valueOrder),
    weights,
  );
}

/** Takes turns at each restart to the root. */
class Alternation implements Guide {
  private current: Guide;

  constructor(
    private readonly store: Store,
    private readonly activity: Guide,
    private readonly weights: Guide,
  ) {
    this.current = weights;
  }

  /** The weights must hear of what the root has fixed, whoever's turn it is. */
  observe(): void {
    (this.store.depth === 0 ? this.weights : this.current).observe();
  }

  decide(justRefuted: Var, isUnderAssumptions: boolean): Claim | undefined {
    return this.current.decide(justRefuted, isUnderAssumptions);
  }

  onFailure(decided: Var): void {
    this.current.onFailure?.(decided);
  }

  onLearnt(glue: number): void {
    this.current.onLearnt?.(glue);
  }

  popLevel(): void {
    this.current.popLevel();
  }

  onRestart(): void {
    this.current.onRestart();
    if (this.store.depth === 0) this.current = this.current === this.weights ? this.activity : this.weights;
  }

  get valueOrder(): ValueOrder {
    return this.weights.valueOrder;
  }

  onSolution(): void {
    this.activity.onSolution();
    this.weights.onSolution();
  }
}
