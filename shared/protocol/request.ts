import type { Lineup } from "./lineup.ts";

/** Asks for many solutions, each once. The objective is ignored. */
export interface Enumeration {
  /** Whether the solutions are wanted, or only their number. */
  readonly deliver: boolean;
  /** Stop after this many. */
  readonly limit?: number;
}

/** What every attempt of a race is asked for. */
export interface Goal {
  readonly failureLimit?: number;
  /** An attempt that holds more bytes than this fails. */
  readonly memoryLimit?: number;
  /** Stop at a solution whose objective (its first level) is this good. */
  readonly target?: number;
  /** Values to try first. */
  readonly hint?: readonly (readonly [variable: number, value: number])[];
  readonly enumeration?: Enumeration;
}

/** Everything that a race needs beside its model. It survives a trip through JSON. */
export interface RaceRequest {
  /** Where the model came from, for messages. */
  readonly file?: string;
  readonly lineup: Lineup;
  readonly goal: Goal;
  /** When the user asked, in milliseconds since the epoch. A result's seconds count from here. */
  readonly startedAt: number;
  /** When the race ends with the best so far, on the same clock. */
  readonly deadline?: number;
}
