import type { Run } from "../folder/run.ts";
import type { Clerk } from "../instances/clerk.ts";
import type { ReadInstance } from "../instances/errands.ts";
import type { Task } from "../plan/plan.ts";

/** What a run found. The schedule adds whose run it was. */
export type Measurement = Omit<Run, "instance" | "entry" | "seed" | "sense">;

export interface Job extends Task {
  /** Or else why it cannot be read. A peer may still be able to. */
  readonly model: ReadInstance | Error;
  readonly clerk: Clerk;
  /** Ends the run soon. What it gives then is thrown away. */
  readonly signal: AbortSignal;
}

/** Where runs are made. */
export interface Venue {
  /** How many a race takes. */
  readonly slots: number;
  /** How many runs may be under way just now. */
  readonly capacity: number;
  /** A run that fails is a measurement. This rejects only if the venue itself has failed. */
  run(job: Job): Promise<Measurement>;
  close(): Promise<void>;
}

export function failure(reason: string, worker: string, wallSeconds = 0): Measurement {
  return { status: "ERROR", reason, wallSeconds, worker, improvements: [] };
}
