// What the server sends to the page. The two are built together, so this has no version.
import type { WorkerRecord } from "../../shared/protocol/redis/records.ts";
import type { ObjectiveValue } from "../../shared/protocol/result.ts";
import type { RaceStatus } from "../race/cluster/status.ts";

export type RaceRow = Omit<RaceStatus, "attempts">;

export interface QueuedAttempt {
  readonly race: string;
  readonly rank: number;
  readonly file?: string;
  readonly config?: string;
}

export interface Overview {
  readonly workers: readonly WorkerRecord[];
  readonly counts: { readonly queued: number; readonly open: number; readonly ended: number };
  /** The head of the queue, in the order in which it will be served. */
  readonly queue: readonly QueuedAttempt[];
  readonly races: readonly RaceRow[];
}

export interface Improvement {
  readonly seconds: number;
  readonly objective: ObjectiveValue;
  /** The attempt that found it. */
  readonly rank: number;
}

export interface RaceDetail extends RaceStatus {
  readonly sense?: "minimize" | "maximize";
  readonly history: readonly Improvement[];
}

export interface Refusal {
  readonly error: string;
}
