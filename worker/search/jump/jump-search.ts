import { costOf } from "../../../shared/model/checker/index.ts";
import type { Cost } from "../../../shared/model/cost.ts";
import type { Assignment, StreamedModel } from "../../../shared/model/model.ts";
import { Outcome, type Interrupt } from "../../engine/store.ts";
import { Escort, runTurn } from "../escort.ts";
import type { Exchange } from "../exchange.ts";
import type { Problem } from "../problem.ts";
import { Stop, type Searcher } from "../searcher.ts";
import { LocalSearch, Pause } from "./local-search.ts";
import { RootGround } from "./root-ground.ts";

/** A propagator's run takes about as long as this much of the local search's work. */
const WORK_A_RUN = 10;
/** After its nth turn, the local search rests for n times this fraction of the turn's length. */
const REST_A_TURN = 0.25;
const MOST_TOLD = 3;

/** Gives turns to a local search, beside a complete one, until there is a first solution. */
export class JumpSearch extends Escort {
  private local:
    { search: LocalSearch; ground: RootGround; steps: ReturnType<LocalSearch["run"]> } | undefined;
  private isRootFailed = false;
  private turns = 0;
  private workBeforeTurn = 0;
  private nextTurnAt = 0;
  private suggestedViolation = Infinity;
  private toldCount = 0;

  constructor(
    complete: Searcher,
    private readonly model: StreamedModel,
    private readonly problem: Problem,
    seed: number,
    private readonly exchange: Exchange | undefined,
  ) {
    super(complete, problem.store);
    const ground = new RootGround(model, problem);
    const search = new LocalSearch(model, ground, seed);
    this.local = { search, ground, steps: search.run() };
  }

  run(interrupt: Interrupt): Stop {
    this.solution = undefined;
    if (this.isRootFailed) return Stop.Exhausted;
    while (this.local) {
      const stop = this.isDue
        ? this.takeTurn(interrupt)
        : runTurn(this.complete, () => this.isDue, interrupt);
      if (stop === Stop.Solution || stop === Stop.Exhausted) this.local = undefined;
      if (stop !== undefined) return stop;
    }
    return this.complete.run(interrupt);
  }

  improveOn(values: Assignment, cost: Cost): void {
    this.local = undefined;
    this.complete.improveOn(values, cost);
  }

  override prefer(index: number, value: number): void {
    this.local?.ground.starts.set(index, value);
    super.prefer(index, value);
  }

  private get isDue(): boolean {
    return this.effort >= this.nextTurnAt;
  }

  private takeTurn(interrupt: Interrupt): Stop | undefined {
    // The first turn reads its domains at the root's fixpoint.
    if (this.turns === 0) {
      const outcome = this.problem.store.propagate(interrupt);
      if (outcome === Outcome.Interrupted) return Stop.Interrupted;
      this.isRootFailed = outcome === Outcome.Failed;
      if (this.isRootFailed) return Stop.Exhausted;
    }
    return this.walk(interrupt);
  }

  private walk(interrupt: Interrupt): Stop | undefined {
    while (this.local) {
      if (interrupt.isInterrupted()) return Stop.Interrupted;
      const step = this.local.steps.next();
      if (step.done) return this.finish(step.value);
      if (step.value === Pause.Resting) {
        this.rest(this.local.search);
        break;
      }
    }
    return undefined;
  }

  private rest({ work, best, bestViolation }: LocalSearch): void {
    this.nextTurnAt = this.effort + (++this.turns * REST_A_TURN * (work - this.workBeforeTurn)) / WORK_A_RUN;
    this.workBeforeTurn = work;
    if (!best || bestViolation >= this.suggestedViolation) return;
    const isMuchBetter = 2 * bestViolation <= this.suggestedViolation;
    this.suggestedViolation = bestViolation;
    this.complete.suggest(best);
    if (isMuchBetter && this.toldCount++ < MOST_TOLD) this.exchange?.tellPhases(best.slice());
  }

  private finish(solution: Assignment | undefined): Stop | undefined {
    this.local = undefined;
    if (!solution || costOf(this.model, solution)?.some(Number.isNaN)) return undefined;
    this.solution = solution;
    return Stop.Solution;
  }
}
