import type { Custom } from "../../shared/model/constraint.ts";
import type { Place } from "../../shared/model/input-error.ts";
import type { Assignment } from "../../shared/model/model.ts";
import type {
  AttemptEnd,
  DomainCounts,
  PartsProgress,
  SearchStats,
  Solution,
} from "../../shared/protocol/attempt.ts";
import type { Lesson } from "../../shared/protocol/lesson.ts";
import type { Stint } from "../../shared/protocol/part.ts";
import type { Goal } from "../../shared/protocol/request.ts";

export interface AttemptOrder {
  /** The key of a model that the slot has loaded. */
  readonly model: string;
  readonly spec: string;
  readonly goal: Goal;
  /** For an enumeration that is run again: how many of its solutions were delivered already. */
  readonly skip?: number;
  /** Whether it gives and takes lessons. */
  readonly shares?: boolean;
  /** Whether it searches only the parts that it is given. */
  readonly takesParts?: boolean;
}

export interface AttemptProgress {
  readonly stats: SearchStats;
  /** Absent until the model is compiled. */
  readonly domains?: DomainCounts;
  /** How many solutions it has found, delivered or not. */
  readonly solutionCount: number;
  /** Only in a trial, and where the system tells: its thread's CPU time since it was opened. */
  readonly cpuSeconds?: number;
  readonly parts?: PartsProgress;
}

/**
 * Why a turn ended. Only a paused attempt can have another. Here "satisfied" means that the goal is met: a
 * solution of a model with no objective, one that reaches the target or is within the gap, or as many as were
 * asked for.
 */
export type TurnEnd =
  | AttemptEnd
  | { readonly kind: "stopped" }
  /** It threw an `InputError`. The place has no file. */
  | { readonly kind: "refused"; readonly reason: string; readonly place: Place }
  /** It threw something else, hung, passed its memory limit, or its thread died under it. */
  | {
      readonly kind: "failed";
      readonly reason: string;
      /** What a custom constraint threw, if that was the cause. */
      readonly thrown?: unknown;
    }
  /** Its thread was replaced while it was suspended. That is not its fault, and it may be opened afresh. */
  | {
      readonly kind: "lost";
      /** Set if its own slot's search of parts had failed. */
      readonly blamesParts?: boolean;
    };

/**
 * A slot makes one call at a time, and waits for the promise. Meanwhile an optimising attempt searches on and
 * keeps only its best, and an enumerating one fills a batch and then waits. A rejection fails the attempt.
 */
export interface AttemptListener {
  /** An attempt that only counts gives its first solution here, and no others. */
  onSolution(solution: Solution): void | Promise<void>;
  onEnumerated?(solutions: readonly Assignment[]): void | Promise<void>;
  /** No solution has a first level that costs less. Of a quick run of bounds, only the latest is heard. */
  onBound?(bound: number): void;
  onLesson?(lesson: Lesson): void;
}

/** An attempt that lives in a slot's thread. */
export interface SlotAttempt {
  /** Refreshed a few times a second while it runs, and at the end of each turn. */
  readonly progress: AttemptProgress;
  /**
   * Starts or resumes it; no other attempt of the slot may be running. Never rejects, and resolves only after
   * the listener has taken every solution of the turn, and its last bound.
   * Once the attempt has ended, it gives that end again. One that takes parts is given a stint whenever it has none.
   */
  run(stint?: Stint): Promise<TurnEnd>;
  /** Makes the current turn end as paused. Compiling is not interrupted. */
  suspend(): void;
  /** Gives it another attempt's solution, at any time. Ignored when enumerating. */
  offer(solution: Solution): void;
  /** Gives it other attempts' lessons, at any time. */
  hear(lessons: readonly Lesson[]): void;
  /** Ends it and frees its memory. If it runs on past the grace period, the thread is replaced. */
  stop(): void;
}

/** One warm thread. It runs one attempt at a time, holds any number, and keeps no process alive when idle. */
export interface Slot {
  /**
   * Takes `encodeModel`'s bytes, without a copy if their buffer is shared, and the model's custom constraints,
   * whose modules the thread imports. They outlive a replaced thread.
   */
  load(key: string, encoded: Uint8Array, custom?: readonly Custom[]): void;
  has(key: string): boolean;
  /** Attempts that have had a turn keep their model. */
  unload(key: string): void;
  /** Nothing happens until its first turn. */
  open(order: AttemptOrder, listener: AttemptListener): SlotAttempt;
  /** Stops every attempt, and ends the thread. */
  close(): Promise<void>;
}

export interface SlotOptions {
  /** How long a running attempt has to obey a stop. */
  readonly graceMs?: number;
  /** How long a search may be silent before it fails as hung. One step of compiling has ten times as long. */
  readonly stallMs?: number;
  /** The built script that the thread runs. Tests, which run from source, must give it. */
  readonly script?: URL;
}
