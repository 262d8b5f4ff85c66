import type { Var } from "../../../engine/variable.ts";
import type { ValueOrder } from "../../branching/value-order.ts";
import type { Claim } from "../../claim.ts";
import type { LevelKeeper } from "../learner.ts";

/** Makes the decisions of a search that learns. */
export interface Guide extends LevelKeeper {
  /** At each fixpoint from which a level may be opened, whoever opens it. */
  observe(): void;
  /** Gives nothing when every variable is fixed. `justRefuted` is the variable of a decision that has just failed. */
  decide(justRefuted: Var, isUnderAssumptions: boolean): Claim | undefined;
  /** Before the backjump, with the variable of the last decision. */
  onFailure?(decided: Var): void;
  /** After the backjump, with the number of levels that the new clause spans. */
  onLearnt?(glue: number): void;
  onRestart(): void;
  readonly valueOrder: ValueOrder;
  onSolution(): void;
}
