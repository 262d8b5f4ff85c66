/** The model's search gets at least one run in this many. */
const LONGEST_WAIT = 8;

/** A model's search whose clauses span this many times fewer levels is the likelier one to finish a proof. */
const TELLING_GLUE_RATIO = 3;
/** How much each conflict counts in a mean of recent glue. */
const RECENCY = 1 / 256;

/** Shares the runs of a search between the model's own branching and activity. */
export class Turns {
  isModels = true;
  /** How many runs by activity come between two of the model's. It grows while those find nothing. */
  private wait = 0;
  private waited = 0;
  private modelsGlue = 0;
  private activitysGlue = 0;

  onConflict(glue: number): void {
    if (this.isModels) this.modelsGlue += RECENCY * (glue - this.modelsGlue);
    else this.activitysGlue += RECENCY * (glue - this.activitysGlue);
  }

  onSolution(): void {
    if (this.isModels) this.wait = 0;
  }

  onRestart(): void {
    if (this.isModels) this.wait = this.modelProvesBetter ? 1 : Math.min(LONGEST_WAIT, this.wait + 1);
    this.waited = this.isModels ? 0 : this.waited + 1;
    this.isModels = this.waited >= this.wait;
  }

  private get modelProvesBetter(): boolean {
    return TELLING_GLUE_RATIO * this.modelsGlue < this.activitysGlue;
  }
}
