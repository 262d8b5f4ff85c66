import type { Cost } from "../../../shared/model/cost.ts";
import type { Assignment } from "../../../shared/model/model.ts";
import type { Interrupt, Store } from "../../engine/store.ts";
import { Escort, runTurn } from "../escort.ts";
import { Stop, type Searcher } from "../searcher.ts";
import type { Rambler, Spot } from "./rambler.ts";

/** In propagator runs and nodes. */
const enum Effort {
  /** How long the best solution must have stood before a turn. */
  Stalled = 200_000,
  Turn = 50_000,
}

/** It must also have stood for this part of the effort that it took, since steps on a large model are far apart. */
const STALLED_SHARE = 0.5;

/** After n turns in vain, the complete search runs for n times this many turns' lengths, up to a most. */
const REST_A_TURN = 0.15;
const MOST_REST = 6;
/** The nth excursion from one solution lasts n times this many turns. */
const TURNS_AN_EXCURSION = 2;

/**
 * Leaves a local optimum. The complete search can never accept a solution that is no better than the best, since its
 * root and its clauses rest on the cut. So once it stalls, a rambler gets turns, and hands back what beats the best.
 */
export class Excursions extends Escort {
  private rambler: Rambler | undefined;
  private best: Spot | undefined;
  private nextTurnAt = Infinity;
  /** By the rambler's effort. */
  private turnEndsAt: number | undefined;
  private vainTurns = 0;
  private excursions = 0;
  private turnsLeft = 0;

  /** `hire` is called at the first turn. */
  constructor(
    complete: Searcher,
    store: Store,
    private hire: (() => Rambler | undefined) | undefined,
  ) {
    super(complete, store);
  }

  run(interrupt: Interrupt): Stop {
    const isDue = (): boolean => this.effort >= this.nextTurnAt;
    this.solution = undefined;
    for (;;) {
      const stop = isDue() ? this.takeTurn(interrupt) : runTurn(this.complete, isDue, interrupt);
      if (stop === Stop.Solution) this.solution ??= this.complete.solution;
      if (stop !== undefined) return stop;
    }
  }

  improveOn(values: Assignment, cost: Cost): void {
    this.complete.improveOn(values, cost);
    this.best = { values, cost: cost[0] };
    const isRamblers = values === this.solution && values !== this.complete.solution;
    if (isRamblers) return;
    this.nextTurnAt = this.effort * (1 + STALLED_SHARE) + Effort.Stalled;
    this.turnEndsAt = undefined;
    this.excursions = this.turnsLeft = 0;
    this.vainTurns >>= 1;
  }

  private takeTurn(interrupt: Interrupt): Stop | undefined {
    this.rambler ??= this.hire?.();
    this.hire = undefined;
    const { rambler, best } = this;
    if (!rambler || !best) return void (this.nextTurnAt = Infinity);
    const endsAt = (this.turnEndsAt ??= this.beginTurn(rambler, best));
    for (let spot = rambler.step(endsAt, interrupt); spot; spot = rambler.step(endsAt, interrupt)) {
      if (spot.cost >= best.cost) continue;
      this.solution = spot.values;
      this.vainTurns = this.excursions = 0;
      return Stop.Solution;
    }
    if (rambler.effort < endsAt) return Stop.Interrupted;
    this.turnEndsAt = undefined;
    this.nextTurnAt = this.effort + Effort.Turn * Math.min(MOST_REST, REST_A_TURN * ++this.vainTurns);
    return undefined;
  }

  /** Gives when it ends. */
  private beginTurn(rambler: Rambler, best: Spot): number {
    if (this.turnsLeft === 0) {
      this.turnsLeft = TURNS_AN_EXCURSION * ++this.excursions;
      rambler.setOutFrom(best);
    }
    this.turnsLeft--;
    return rambler.effort + Effort.Turn;
  }
}
