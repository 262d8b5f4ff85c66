import type { Cost } from "../../shared/model/cost.ts";
import type { Assignment } from "../../shared/model/model.ts";
import type { Interrupt, Store } from "../engine/store.ts";
import { Stop, type Searcher } from "./searcher.ts";

/** An incomplete search that takes turns with a complete one. Counts, bounds and proofs are the complete one's. */
export abstract class Escort implements Searcher {
  solution: Assignment | undefined;

  constructor(
    protected readonly complete: Searcher,
    private readonly store: Store,
  ) {}

  get nodes(): number {
    return this.complete.nodes;
  }

  get failures(): number {
    return this.complete.failures;
  }

  get restarts(): number {
    return this.complete.restarts;
  }

  get costBound(): number {
    return this.complete.costBound;
  }

  abstract run(interrupt: Interrupt): Stop;

  abstract improveOn(values: Assignment, cost: Cost): void;

  prefer(index: number, value: number): void {
    this.complete.prefer(index, value);
  }

  suggest(values: Assignment): void {
    this.complete.suggest(values);
  }

  protected get effort(): number {
    return effortOf(this.complete, this.store);
  }
}

/** How long a search has run, in a way that replays. */
export function effortOf({ nodes }: Searcher, { work }: Store): number {
  return work + nodes;
}

/** Gives nothing if it was the end of the turn that stopped the search. */
export function runTurn(search: Searcher, isOver: () => boolean, interrupt: Interrupt): Stop | undefined {
  let wasOver = false;
  const stop = search.run({ isInterrupted: () => (wasOver = isOver()) || interrupt.isInterrupted() });
  return stop === Stop.Interrupted && wasOver ? undefined : stop;
}
