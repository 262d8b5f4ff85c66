import type { Goal } from "../../../shared/protocol/request.ts";
import { slotsOf, type SplitStanding } from "../../../shared/protocol/split.ts";
import { Forecast } from "./forecast.ts";

/** A member searches for this long, beside a multiple of the time that it took to compile, before it has stalled. */
const STALL_MS = 200;
const COMPILES_A_STALL = 4;
/** An optimisation must also have gone without a better solution for this long, and for half of its time. */
const QUIET_MS = 1000;

/** The work that a split gets before it is judged. */
const TRIAL_MS = 300;
/** Early forecasts are gloomy, so the less that one overshoots, the longer the trial. */
const TRIALS = [
  { overshoot: 10, ms: 1000 },
  { overshoot: 1000, ms: TRIAL_MS },
];
const SHORTEST_TRIAL_MS = 100;
/** What the side that is out of favour still gets of the last slot, or of the first. */
const MINOR_SHARE = 0.04;
/** One slot in this many stays on the parts of a stalled race, whatever the forecast. */
const SLOTS_A_STAYER = 8;

/** A split is worth its slots if it should end within this time, and a multiple of the time so far. */
const HORIZON_MS = 20_000;
const HORIZON_GROWTH = 20;

/** Says whether one slot of a race should search parts just now, or its own member. Times are the slot's own. */
export class Timetable {
  memberMs = 0;
  partsMs = 0;
  /** How long the member took to compile, as the search of parts will too. */
  compileMs = 0;
  private improvedAtMs?: number;
  private readonly forecast = new Forecast();

  constructor(
    /** The member's place in the lineup. */
    private readonly seat: number,
    private readonly goal: Goal,
  ) {}

  onImprovement(): void {
    this.improvedAtMs = this.elapsedMs;
  }

  /** `memberCount` is how many solutions the member has enumerated. */
  favoursParts(standing: SplitStanding, memberCount: number): boolean {
    const { owner, closer, width, spentMs } = standing;
    this.forecast.note(standing);
    if (owner) return owner === "split";
    if (closer !== undefined || width < 2) return false;
    const fromLast = width - 1 - this.seat;
    if (fromLast < (this.goal.eagerSplit?.slots ?? 0)) return true;
    // Whoever lists the first solution lists them all, so the split must have its chance before the members.
    if (this.goal.enumeration?.deliver && this.elapsedMs < TRIAL_MS) return true;
    if (spentMs >= TRIAL_MS && this.isPromising(standing, memberCount))
      return this.seat > 0 || this.memberMs >= MINOR_SHARE * this.elapsedMs;
    if (!this.hasStalled) return false;
    if (fromLast < Math.floor(width / SLOTS_A_STAYER)) return true;
    const overshoot = this.overshootOf(standing);
    const trialMs = TRIALS.find((trial) => overshoot < trial.overshoot)?.ms ?? SHORTEST_TRIAL_MS;
    return fromLast === 0 && (spentMs < trialMs || this.partsMs < TRIAL_MS + MINOR_SHARE * this.elapsedMs);
  }

  private get elapsedMs(): number {
    return this.memberMs + this.partsMs;
  }

  private get isQuiet(): boolean {
    const { improvedAtMs } = this;
    return improvedAtMs === undefined || this.elapsedMs - improvedAtMs >= Math.max(QUIET_MS, improvedAtMs);
  }

  private get hasStalled(): boolean {
    return this.memberMs >= STALL_MS + COMPILES_A_STALL * this.compileMs && this.isQuiet;
  }

  /** The time that all slots together would need, as a multiple of what the split is worth. */
  private overshootOf(standing: SplitStanding): number {
    const { timeLeftMs = Infinity } = standing;
    const horizonMs = Math.min(Math.max(1, timeLeftMs), HORIZON_MS + HORIZON_GROWTH * this.elapsedMs);
    return this.forecast.leftMs / slotsOf(standing) / horizonMs;
  }

  private isPromising(standing: SplitStanding, memberCount: number): boolean {
    const { count, spentMs, width } = standing;
    // Slots that count parts add up, so they need only be about as quick as one that counts alone.
    if (count > 0 && count * this.memberMs * Math.min(slotsOf(standing), 4) >= memberCount * spentMs)
      return true;
    if (this.overshootOf(standing) > 1) return false;
    return this.seat === width - 1 || (this.forecast.isSteady && this.isQuiet);
  }
}
