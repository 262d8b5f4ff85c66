import { NO_VARIABLE, type Var } from "../../engine/variable.ts";
import type { ScoreListener, Weighting } from "./weighting.ts";

/** The share of a variable's decisions that failed at once (Li, Yin and Li, "Failure based variable ordering heuristics"). */
export class FailureRates implements Weighting {
  readonly scores: Float64Array;
  private readonly decisions: Float64Array;
  private readonly failures: Float64Array;

  constructor(
    variableCount: number,
    private readonly listener: ScoreListener,
  ) {
    this.scores = new Float64Array(variableCount).fill(0.5);
    this.decisions = new Float64Array(variableCount).fill(1);
    this.failures = new Float64Array(variableCount).fill(0.5);
  }

  onDecision(x: Var): void {
    this.decisions[x]++;
    this.update(x);
  }

  onFailure(_level: number, decided: Var): void {
    if (decided === NO_VARIABLE) return;
    this.failures[decided]++;
    this.update(decided);
  }

  private update(x: Var): void {
    this.scores[x] = this.failures[x] / this.decisions[x];
    this.listener.touch(x);
  }
}
