import { UnsupportedError, type Place } from "../../../shared/model/input-error.ts";
import { NO_STATS, type Solution } from "../../../shared/protocol/attempt.ts";
import { creditsOf, figuresOf, finderOf, type SlotSummary } from "../../../shared/protocol/credits.ts";
import { memberOf } from "../../../shared/protocol/lineup.ts";
import { PART_SPEC } from "../../../shared/protocol/part.ts";
import { ClusterError } from "../../../shared/protocol/redis/connection.ts";
import { FORMAT_VERSION } from "../../../shared/protocol/redis/keys.ts";
import {
  decodeCost,
  type StoredProgress,
  type StoredRequest,
} from "../../../shared/protocol/redis/records.ts";
import type { RaceReading } from "../../../shared/protocol/redis/scripts.ts";
import type { Outcome, Standing } from "../../../shared/protocol/result.ts";
import { everyAttemptFailed } from "../race.ts";

/** Why a race ended. It is `spent` when no attempt is left and none was conclusive. */
export type Ending = "concluded" | "time-limit" | "cancelled" | "spent";

/** An attempt that is suspended for longer is not merely between two of its slices. */
const LONGEST_PAUSE_MS = 5000;

/** A race's stored fields at one moment, and what they mean. */
export class Snapshot {
  readonly request: StoredRequest;
  private readonly fields: RaceReading["fields"];

  constructor(
    readonly id: string,
    private readonly reading: RaceReading,
  ) {
    this.fields = reading.fields;
    const { version, request } = this.fields;
    if (version !== `${FORMAT_VERSION}` || request === undefined)
      throw new ClusterError(
        `race ${id} has format version ${version}, and this release reads version ${FORMAT_VERSION}`,
      );
    this.request = JSON.parse(request) as StoredRequest;
  }

  get model(): string {
    return this.fields.model ?? "";
  }

  get ending(): Ending | undefined {
    return this.fields.ending as Ending | undefined;
  }

  get startedAt(): number {
    return Number(this.fields.started);
  }

  get timeLeftMs(): number {
    return Number(this.fields.deadline ?? Infinity) - this.reading.now;
  }

  /** How long ago it ended. */
  get ageMs(): number {
    return this.reading.now - Number(this.fields.ended);
  }

  get solutionCount(): number {
    return Number(this.fields.count);
  }

  /** After the end, this says that some worker has yet to send its last figures. */
  get hasHolders(): boolean {
    return this.ranks.some((rank) => this.fields[`${rank}.state`] === "running");
  }

  get wasEverClaimed(): boolean {
    return this.ranks.some((rank) => this.fields[`${rank}.worker`] !== undefined);
  }

  get finder(): string {
    return finderOf(this.attempt(Number(this.fields.finder)));
  }

  /** The best solution's cost, for those who do not need its values. */
  get bestWithoutValues(): Solution | undefined {
    const { cost } = this.fields;
    return cost === undefined ? undefined : { values: new Int32Array(), cost: decodeCost(cost) };
  }

  get bound(): number | undefined {
    return decodeCost(this.fields.bound ?? "[]")?.[0];
  }

  standing(best: Solution | undefined): Standing {
    const { winner, finder, complete, ended } = this.fields;
    const leader = winner ?? finder;
    return {
      best,
      bound: this.bound,
      solutionCount: this.solutionCount,
      complete: complete !== undefined,
      seconds: (Number(ended ?? this.reading.now) - this.startedAt) / 1000,
      ...creditsOf(
        this.ranks.map((rank) => this.attempt(rank)),
        leader === undefined ? undefined : Number(leader),
        complete !== undefined,
      ),
    };
  }

  /** What to throw in place of a result, if every attempt failed and no solution stands. */
  get failure(): Error | undefined {
    const attempts = this.ranks.map((rank) => this.attempt(rank));
    const members = attempts.filter((_, rank) => !this.isPartJob(rank));
    if (this.ending !== "spent" || members.some(({ outcome }) => outcome !== "failed")) return undefined;
    if (this.solutionCount > 0) return undefined;
    const refuser = this.ranks.find((rank) => this.fields[`${rank}.place`] !== undefined);
    if (refuser === undefined) return everyAttemptFailed(members);
    const place = JSON.parse(this.fields[`${refuser}.place`] ?? "{}") as Place;
    return new UnsupportedError(attempts[refuser].reason ?? "", { ...place, file: this.request.file });
  }

  private get ranks(): number[] {
    return Array.from({ length: Number(this.fields.width) }, (_, rank) => rank);
  }

  private isPartJob(rank: number): boolean {
    return this.fields[`${rank}.seat`] === "parts";
  }

  private attempt(rank: number): SlotSummary {
    const isPartJob = this.isPartJob(rank);
    const [worker, reason, progress] = ["worker", "reason", "progress"].map(
      (field) => this.fields[`${rank}.${field}`],
    );
    const figures = progress === undefined ? undefined : (JSON.parse(progress) as StoredProgress);
    return {
      config: isPartJob
        ? PART_SPEC
        : memberOf(this.request.lineup, Number(this.fields[`${rank}.seat`] ?? rank)),
      ...(worker !== undefined && { worker }),
      outcome: this.outcome(rank),
      ...NO_STATS,
      ...(isPartJob ? figuresOf(figures?.parts) : figures),
      ...(reason !== undefined && { reason }),
    };
  }

  private outcome(rank: number): Outcome {
    if (this.fields.winner === `${rank}`) return "won";
    const state = this.fields[`${rank}.state`] as Outcome;
    if (state !== "running") return state;
    if (this.ending) return "cancelled";
    return this.isSidelined(rank) ? "waiting" : "running";
  }

  private isSidelined(rank: number): boolean {
    const pauseMs = this.reading.now - Number(this.fields[`${rank}.ran`] ?? 0);
    return this.fields[`${rank}.suspended`] === "true" && pauseMs > LONGEST_PAUSE_MS;
  }
}
