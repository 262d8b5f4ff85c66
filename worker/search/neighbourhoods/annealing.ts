import type { Assignment } from "../../../shared/model/model.ts";
import type { Random } from "../../engine/random.ts";
import { Atom } from "../../engine/reasons/fact.ts";
import type { Store } from "../../engine/store.ts";
import type { Var } from "../../engine/variable.ts";
import type { Claim } from "../claim.ts";
import { inOrder, type Episode, type Tactic } from "../tactics/tactic.ts";
import { nextOpen, type Kept, type Neighbourhood } from "./neighbourhood.ts";
import { furthestBehind, TrackRecord } from "./record.ts";
import type { Thermostat } from "./thermostat.ts";

const FAILURES = 20;
/** The share of moves that must lower the cost. They set the neighbourhoods' sizes. */
const DESCENTS = 0.3;

/** What an annealing moves through. */
export interface Terrain {
  readonly store: Store;
  readonly decisions: readonly Var[];
  readonly neighbourhoods: Iterable<Neighbourhood>;
  costsAtMost(limit: number): Claim;
}

/** One neighbourhood, searched again for as long as it gives cheaper solutions. */
interface Move {
  readonly record: TrackRecord;
  readonly isDescent: boolean;
  readonly claims: Claim[];
  readonly workAtStart: number;
  readonly costAtStart: number;
  /** What the cost was before its latest solution. */
  lastCost: number;
}

/**
 * Simulated annealing over neighbourhoods, on a store that has no cut. A move assumes a limit on the cost, which may
 * be above the current one, a part of the current solution, and that one freed decision changes.
 */
export class Annealing implements Tactic {
  readonly facts: Claim[] = [];
  private readonly records: readonly TrackRecord[];
  private values: Assignment = new Int32Array(0);
  private cost = Infinity;
  private move: Move | undefined;

  constructor(
    private readonly terrain: Terrain,
    private readonly thermostat: Thermostat,
    private readonly random: Random,
  ) {
    this.records = Array.from(terrain.neighbourhoods, (kind) => new TrackRecord(kind));
  }

  /** Goes on from any solution. It must come before the first episode. */
  jumpTo(values: Assignment, cost: number): void {
    this.values = values;
    this.cost = cost;
    this.move = undefined;
  }

  /** Goes on from the solution just found, and says so, unless its move began before a jump. */
  stepTo(values: Assignment, cost: number): boolean {
    if (!this.move) return false;
    this.values = values;
    this.cost = cost;
    return true;
  }

  plan(): Episode {
    const { move } = this;
    if (move && move.lastCost !== this.cost) return this.deepen(move);
    if (move) this.settle(move);
    return this.begin();
  }

  private begin(): Episode {
    const { terrain, cost } = this;
    const { store } = terrain;
    const record = furthestBehind(this.records);
    const isDescent = this.random.fraction() < DESCENTS;
    const claims: Claim[] = [];
    this.move = { record, isDescent, claims, workAtStart: store.work, costAtStart: cost, lastCost: cost };
    const kept = record.keep(this.values);
    let mustChange = !isDescent;
    const next: Kept = () => {
      let claim = nextOpen(store, kept);
      if (!claim && mustChange) {
        claim = this.change();
        mustChange = false;
      }
      if (claim) claims.push(claim);
      return claim;
    };
    if (!isDescent) return this.episode(cost + this.thermostat.allowance(), next);
    return {
      ...this.episode(cost - 1, next),
      onRefuted: () => record.grow(),
      onCutoff: () => record.shrink(),
    };
  }

  /** Asks for twice the last gain, so that a wide cost is not lowered by 1 at a time. */
  private deepen(move: Move): Episode {
    const isFirst = move.lastCost === move.costAtStart;
    const step = isFirst ? 1 : Math.max(1, 2 * (move.lastCost - this.cost) - 1);
    move.lastCost = this.cost;
    return this.episode(this.cost - step, inOrder(move.claims));
  }

  private episode(limit: number, kept: Kept): Episode {
    const demands = [this.terrain.costsAtMost(limit)];
    return { failures: FAILURES, nextAssumption: () => demands.pop() ?? kept() };
  }

  /** That a random decision, of those still open, leaves its current value. */
  private change(): Claim | undefined {
    const { store, decisions } = this.terrain;
    const open = decisions.filter((x) => !store.isFixed(x));
    if (open.length === 0) return undefined;
    const x = open[this.random.below(open.length)];
    return { kind: Atom.Differs, x, value: this.values[x] };
  }

  private settle({ record, isDescent, claims, workAtStart, costAtStart }: Move): void {
    const work = 1 + claims.length + this.terrain.store.work - workAtStart;
    record.charge(work, this.cost < costAtStart, work);
    if (!isDescent) this.thermostat.record(this.cost > costAtStart);
  }
}
