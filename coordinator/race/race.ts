import type { Assignment, ModelData } from "../../shared/model/model.ts";
import type { Solution } from "../../shared/protocol/attempt.ts";
import type { RaceRequest } from "../../shared/protocol/request.ts";
import type { AttemptSummary, RaceResult, Standing } from "../../shared/protocol/result.ts";

/** Hears a race as it goes. Nothing is heard once its result has settled. */
export interface RaceObserver {
  /** Each is better than the last. Of a quick run of them, only the latest may be heard. `bound` is the standing's. */
  onImprovement?(solution: Solution, config: string, bound?: number): void;
  /** The solutions of an enumeration, each once. No more come until the promise has settled. */
  onEnumerated?(solutions: readonly Assignment[]): void | Promise<void>;
  /** A few times a second. `winner` is whoever leads. */
  onProgress?(standing: Standing): void;
  /** Something that a person should know, such as that no worker is there. */
  onNotice?(message: string): void;
}

export interface Race {
  /**
   * If every attempt fails, it rejects: with an `InputError` that names the file when the model was refused,
   * and otherwise with a `RaceError`.
   */
  readonly result: Promise<RaceResult>;
  /** Ends the race, which gives the best so far within a second. Does nothing if it has ended. */
  cancel(): void;
}

/** Somewhere to run races: local threads, or a cluster. Several races may run at once. */
export interface Racer {
  /** Whether a goal may have `given` values. */
  readonly findsCores?: boolean;
  start(model: ModelData, request: RaceRequest, observer?: RaceObserver): Race;
  /** Lets go of threads and connections. */
  close(): Promise<void>;
}

/** A failure that is not the input's fault. It is shown without a stack trace, and a command exits with 1. */
export class RaceError extends Error {
  override readonly name = "RaceError";
}

export function everyAttemptFailed(attempts: readonly AttemptSummary[]): RaceError {
  const reasons = attempts.map(({ config, reason }) => `\n  ${config}: ${reason}`);
  return new RaceError(`every attempt failed:${reasons.join("")}`);
}
