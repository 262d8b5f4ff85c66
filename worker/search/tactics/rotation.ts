import type { Assignment } from "../../../shared/model/model.ts";
import type { Store } from "../../engine/store.ts";
import type { Claim } from "../claim.ts";
import { highest, lowest, type Signed } from "../cost/signed.ts";
import type { Episode, Tactic } from "./tactic.ts";

/** A tactic, and the shares of the work that it gets just after it has made progress, and long after. */
export interface Arm {
  readonly tactic: Tactic;
  readonly bestShare: number;
  readonly leastShare: number;
}

/** The fruitless work, in propagator runs, that halves an arm's share early in a search. Later it takes more. */
const LEAST_PATIENCE = 150_000;
const PATIENCE_PER_WORK = 0.1;
/** Raising the bound by this part of the gap counts as much as a solution. */
const WORTHY_RISE = 0.03;

interface Account extends Arm {
  /** Its work so far, each piece divided by the share that it had then. */
  clock: number;
  fruitlessWork: number;
  patience: number;
}

/** Shares a search between tactics, episode by episode. One that finds solutions or raises the bound gets more. */
export class Rotation implements Tactic {
  readonly facts: Claim[] = [];
  private readonly accounts: readonly Account[];
  private current: Account | undefined;
  private startedAt = 0;
  private floorAtStart = 0;
  private foundSolution = false;

  constructor(
    private readonly store: Store,
    private readonly meter: Signed | undefined,
    arms: readonly Arm[],
  ) {
    this.accounts = arms.map((arm) => ({ ...arm, clock: 0, fruitlessWork: 0, patience: LEAST_PATIENCE }));
  }

  onImprovement(values: Assignment): void {
    for (const { tactic } of this.accounts) tactic.onImprovement?.(values);
  }

  plan(): Episode | undefined {
    for (const { tactic } of this.accounts) for (const fact of tactic.facts.splice(0)) this.facts.push(fact);
    if (this.facts.length > 0) return undefined;
    if (this.current) this.settle(this.current);
    this.current = this.accounts.reduce((behind, each) => (each.clock < behind.clock ? each : behind));
    this.startedAt = this.store.work;
    this.floorAtStart = this.meter ? lowest(this.store, this.meter) : 0;
    this.foundSolution = false;
    const episode = this.current.tactic.plan();
    return episode && { ...episode, onSolution: () => this.onSolution(episode) };
  }

  private onSolution(episode: Episode): void {
    this.foundSolution = true;
    episode.onSolution?.();
  }

  private settle(account: Account): void {
    const { bestShare, leastShare } = account;
    const work = 1 + this.store.work - this.startedAt;
    const progress = this.foundSolution ? 1 : Math.min(1, this.rise() / WORTHY_RISE);
    account.fruitlessWork = (account.fruitlessWork + work) * (1 - progress);
    if (progress === 1) account.patience = Math.max(LEAST_PATIENCE, PATIENCE_PER_WORK * this.store.work);
    account.clock += work / Math.max(leastShare, bestShare / (1 + account.fruitlessWork / account.patience));
  }

  /** The part of the gap that the last episode closed from below. */
  private rise(): number {
    const { store, meter, floorAtStart } = this;
    return meter ? (lowest(store, meter) - floorAtStart) / (1 + highest(store, meter) - floorAtStart) : 0;
  }
}
