import type { Store } from "../../../engine/store.ts";
import type { Var } from "../../../engine/variable.ts";
import type { Brancher } from "../../branching/brancher.ts";
import type { ValueOrder } from "../../branching/value-order.ts";
import { claimOf, type Claim } from "../../claim.ts";
import type { Guide } from "./guide.ts";

/** Branches as the search without learning does: by dom/wdeg and its like, or by the model's own search. */
export class WeightsGuide implements Guide {
  constructor(
    private readonly store: Store,
    private readonly brancher: Brancher,
    /** Whether a variable may be decided out of turn, because it has just failed. */
    private readonly maySuspect: (x: Var) => boolean = () => true,
  ) {}

  observe(): void {
    this.brancher.variableOrder.readChanges();
  }

  decide(justRefuted: Var, isUnderAssumptions = false): Claim | undefined {
    const { brancher } = this;
    if (!brancher.decide(justRefuted, isUnderAssumptions)) return undefined;
    brancher.variableOrder.weighting.onDecision?.(brancher.decision.x);
    return claimOf(this.store, brancher.decision);
  }

  onFailure(decided: Var): void {
    const { variableOrder } = this.brancher;
    variableOrder.weighting.onFailure?.(this.store.depth, decided);
    if (this.maySuspect(decided)) variableOrder.onRefutation(decided);
  }

  popLevel(): void {
    this.brancher.variableOrder.popLevel();
  }

  onRestart(): void {
    if (this.store.depth === 0) this.brancher.onRestart();
  }

  get valueOrder(): ValueOrder {
    return this.brancher.valueOrder;
  }

  onSolution(): void {
    this.brancher.onSolution();
  }
}
