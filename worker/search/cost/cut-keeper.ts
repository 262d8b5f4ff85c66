import type { Cost } from "../../../shared/model/cost.ts";
import type { Store } from "../../engine/store.ts";
import type { Cell } from "../../engine/trail.ts";
import type { Cut } from "../problem.ts";

/** Lets a search tighten the cut on any level. A backtrack undoes what the cut pruned, so it must then run again. */
export class CutKeeper {
  /** How many times the cut has been tightened, and how many of those the current level has seen. */
  private version = 0;
  private readonly versionSeen: Cell;

  constructor(
    private readonly store: Store,
    private readonly cut: Cut | undefined,
  ) {
    this.versionSeen = store.trail.newCell(0);
  }

  demandBelow(cost: Cost): void {
    this.cut?.demandBelow(cost);
    this.version++;
  }

  /** Must come before each propagation. */
  refresh(): void {
    const { store, cut } = this;
    if (store.trail.get(this.versionSeen) === this.version || !cut) return;
    store.trail.set(this.versionSeen, this.version);
    store.schedule.wake(cut.propagator);
  }
}
