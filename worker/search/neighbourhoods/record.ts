import type { Assignment } from "../../../shared/model/model.ts";
import { inOrder } from "../tactics/tactic.ts";
import type { Kept, Neighbourhood } from "./neighbourhood.ts";

const FIRST_ODDS = 0.25;
/** Steps in size start large and settle at this factor. */
const LEAST_STEP = 1.1;
/** How much of its past an episode leaves in a neighbourhood's record. */
const MEMORY = 0.95;
/** One that pays gets up to this many times the work of one that does not. */
const GREATEST_SHARE = 12;
const SHARE_PER_WIN = 40;

/** How large one kind of neighbourhood should be, and how well it has paid. */
export class TrackRecord {
  /** Its work so far, each piece divided by the share that it had then. The one furthest behind goes next. */
  clock = 0;
  /** What it frees, over what it keeps. */
  private odds = FIRST_ODDS;
  private resizings = 0;
  /** It starts with the benefit of the doubt, since its first sizes may be far off. */
  private wins = 0.5;
  private work = 0;

  constructor(private readonly neighbourhood: Neighbourhood) {}

  /** A neighbourhood of the current size, which may be the whole model. */
  keep(solution: Assignment): Kept {
    const { population } = this.neighbourhood;
    const count = Math.ceil((population * this.odds) / (1 + this.odds));
    return count < population ? this.neighbourhood.keep(solution, count) : inOrder([]);
  }

  grow(): void {
    this.odds = Math.min(2 * this.neighbourhood.population + 1, this.odds * this.nextStep());
  }

  shrink(): void {
    this.odds = Math.max(1 / (this.neighbourhood.population + 1), this.odds / this.nextStep());
  }

  /** `usualWork` is that of an average episode, of any kind. */
  charge(work: number, hasWon: boolean, usualWork: number): void {
    this.wins = MEMORY * this.wins + Number(hasWon);
    this.work = MEMORY * this.work + work;
    this.clock += work / Math.min(GREATEST_SHARE, 1 + (SHARE_PER_WIN * this.wins * usualWork) / this.work);
  }

  private nextStep(): number {
    return Math.max(LEAST_STEP, 1 + 1 / Math.sqrt(++this.resizings));
  }
}

export function furthestBehind(records: readonly TrackRecord[]): TrackRecord {
  return records.reduce((behind, each) => (each.clock < behind.clock ? each : behind));
}
