import type { Assignment, StreamedModel } from "../../../shared/model/model.ts";
import { Random } from "../../engine/random.ts";
import { Landscape, type Ground } from "./landscape.ts";
import { Walk } from "./walk.ts";

const enum Round {
  Work = 500_000,
  WorkPerSize = 10,
  WorkBetweenPauses = 2000,
}

/** How many rounds may pass without progress. A walk that has come close to a solution gets more. */
const enum Patience {
  Far = 3,
  Close = 20,
  CloseViolation = 6,
}

/** Fractions of the least violation: what a round must get below to be progress, and to be followed at once by another. */
const PROGRESS = 0.95;
const STRIDE = 0.85;

/** What a local search says when it pauses. */
export const enum Pause {
  Working,
  /** Its turn is over. */
  Resting,
}

/** A walk in rounds, until it has a solution or is getting nowhere. Where it pauses depends on its work alone. */
export class LocalSearch {
  /** Close to the least violated assignment so far, once there is one. */
  best: Assignment | undefined;
  bestViolation = Infinity;
  private readonly landscape: Landscape;
  private least = Infinity;
  private savedAt = -Infinity;

  constructor(
    private readonly model: StreamedModel,
    ground: Ground,
    private readonly seed: number,
  ) {
    this.landscape = new Landscape(model, ground);
  }

  get work(): number {
    return this.landscape.network.work;
  }

  /** Ends with a solution, or with nothing if it gives up. */
  *run(): Generator<Pause, Assignment | undefined> {
    const { landscape } = this;
    const building = landscape.build();
    let built = building.next();
    for (; !built.done; built = building.next()) yield Pause.Working;
    if (!built.value) return undefined;
    const { network } = landscape;
    const walk = new Walk(network, new Random(this.seed));
    this.least = network.violation;
    for (let stale = 0, mark = this.least; stale < this.patience;) {
      const before = this.least;
      yield* this.round(walk);
      if (network.violated.length === 0) return landscape.read(new Int32Array(this.model.variables.length));
      stale = this.least < PROGRESS * mark ? 0 : stale + 1;
      if (stale === 0) mark = this.least;
      if (this.least >= STRIDE * before) yield Pause.Resting;
    }
    return undefined;
  }

  private get patience(): number {
    return this.least <= Patience.CloseViolation ? Patience.Close : Patience.Far;
  }

  private *round(walk: Walk): Generator<Pause, void> {
    const { network } = this.landscape;
    const endsAt = network.work + Round.Work + Round.WorkPerSize * network.size;
    while (network.work < endsAt && network.violated.length > 0) {
      this.stroll(walk, network.work + Round.WorkBetweenPauses);
      yield Pause.Working;
    }
  }

  private stroll(walk: Walk, endsAt: number): void {
    const { network } = this.landscape;
    const count = this.model.variables.length;
    while (network.work < endsAt && network.violated.length > 0) {
      walk.step();
      // A sum of huge violations is rounded, and may drift below what is left.
      const violation = Math.max(network.violation, network.violated.length);
      this.least = Math.min(this.least, violation);
      // Copying at every gain of the first descent would take quadratic time.
      if (violation >= this.bestViolation || network.work < this.savedAt + count) continue;
      this.best = this.landscape.read(this.best ?? new Int32Array(count));
      this.bestViolation = violation;
      this.savedAt = network.work;
    }
  }
}
