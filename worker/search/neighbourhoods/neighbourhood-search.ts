import type { Assignment } from "../../../shared/model/model.ts";
import type { Store } from "../../engine/store.ts";
import type { Claim } from "../claim.ts";
import { highest, lowest, upTo, type Signed } from "../cost/signed.ts";
import { FREE_RUN, inOrder, type Episode, type Tactic } from "../tactics/tactic.ts";
import { nextOpen, type Kept, type Neighbourhood } from "./neighbourhood.ts";
import { furthestBehind, TrackRecord } from "./record.ts";

const LEAST_FAILURES = 30;
const BUDGET_STEP = 1.25;
/** The budget grows without limit while nothing is found, so that the search is complete in the end. */
const FAILURES_PER_FRUITLESS_EPISODE = 0.25;
/** The weight of the latest episode in the average work. */
const RECENCY = 0.05;

/** One search of one neighbourhood. */
interface Visit {
  readonly record: TrackRecord;
  /** What it has kept so far. */
  readonly claims: Claim[];
  readonly workAtStart: number;
  workAtLastClaim: number;
  /** The most that the meter could read when it began. */
  readonly ceiling: number;
  /** Whether it goes back to a neighbourhood that has just given a solution. */
  readonly isReturn: boolean;
}

/**
 * Large neighbourhood search. Each episode assumes a part of the best solution and searches the rest. A kind of
 * neighbourhood grows when it holds nothing better, and shrinks when the failures run out first.
 */
export class NeighbourhoodSearch implements Tactic {
  readonly facts: Claim[] = [];
  private records: readonly TrackRecord[] | undefined;
  private best: Assignment | undefined;
  private failures = LEAST_FAILURES;
  private fruitless = 0;
  /** How much more than the cut a first return demands. It is half of the latest return's gain, and fades. */
  private stride = 0;
  private usualWork = 0;
  /** The visit that has just found a solution, and the one that found `best`. */
  private finder: Visit | undefined;
  private fruitful: Visit | undefined;

  /** `build` is called once, at the root, and must give at least one neighbourhood. */
  constructor(
    private readonly store: Store,
    private readonly meter: Signed | undefined,
    private readonly build: () => Iterable<Neighbourhood>,
  ) {}

  onImprovement(values: Assignment): void {
    this.best = values;
    this.fruitless >>= 1;
    this.fruitful = this.finder;
    this.finder = undefined;
  }

  plan(): Episode | undefined {
    const { best, fruitful, records } = this;
    if (!best) return FREE_RUN;
    if (!records) return void (this.records = Array.from(this.build(), (kind) => new TrackRecord(kind)));
    this.fruitful = undefined;
    if (fruitful)
      return this.visit(fruitful.record, inOrder(fruitful.claims), true, this.demandAfter(fruitful));
    const record = furthestBehind(records);
    return this.visit(record, record.keep(best), false);
  }

  private get ceiling(): number {
    return this.meter ? highest(this.store, this.meter) : 0;
  }

  /** Asks for twice the last gain, since the first solution of a neighbourhood is seldom its best. */
  private demandAfter(last: Visit): Claim | undefined {
    const { store, meter, ceiling } = this;
    if (!meter) return undefined;
    const gain = last.ceiling - ceiling;
    const step = last.isReturn ? 2 * gain - 1 : this.stride;
    this.stride = Math.floor(last.isReturn ? gain / 2 : this.stride / 4);
    const room = Math.floor((ceiling - lowest(store, meter)) / 2);
    return upTo(meter, ceiling - Math.min(room, step));
  }

  private visit(record: TrackRecord, kept: Kept, isReturn: boolean, demand?: Claim): Episode {
    const visit: Visit = {
      record,
      claims: [],
      workAtStart: this.store.work,
      workAtLastClaim: this.store.work,
      ceiling: this.ceiling,
      isReturn,
    };
    const demands = demand ? [demand] : [];
    return {
      failures: Math.floor(this.failures + FAILURES_PER_FRUITLESS_EPISODE * this.fruitless),
      nextAssumption: () => demands.pop() ?? this.nextKept(kept, visit),
      onSolution: () => {
        this.finder = visit;
        this.settle(visit, true);
      },
      onRefuted: () => {
        if (!isReturn) record.grow();
        this.settle(visit, false);
      },
      onCutoff: () => {
        if (!isReturn) record.shrink();
        this.balanceBudget(visit);
        this.settle(visit, false);
      },
    };
  }

  private nextKept(kept: Kept, visit: Visit): Claim | undefined {
    const claim = nextOpen(this.store, kept);
    if (claim) visit.claims.push(claim);
    visit.workAtLastClaim = this.store.work;
    return claim;
  }

  /** On a large model, a few failures would cost less than making the assumptions did. */
  private balanceBudget({ workAtStart, workAtLastClaim }: Visit): void {
    const wasBrief = this.store.work - workAtLastClaim < workAtLastClaim - workAtStart;
    this.failures = Math.max(LEAST_FAILURES, this.failures * (wasBrief ? BUDGET_STEP : 1 / BUDGET_STEP));
  }

  private settle({ record, workAtStart, claims }: Visit, hasWon: boolean): void {
    const work = 1 + claims.length + this.store.work - workAtStart;
    this.usualWork += (this.usualWork === 0 ? 1 : RECENCY) * (work - this.usualWork);
    if (!hasWon) this.fruitless++;
    record.charge(work, hasWon, this.usualWork);
  }
}
