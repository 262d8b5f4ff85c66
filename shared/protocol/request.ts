import type { Lineup } from "./lineup.ts";

/** Asks for many solutions, each once. The objective is ignored. */
export interface Enumeration {
  /** Whether the solutions are wanted, or only their number. */
  readonly deliver: boolean;
  /** Stop after this many. */
  readonly limit?: number;
}

/**
 * Makes a race a measurement. Its attempts tell their CPU time. On a cluster each also has its slot to itself,
 * the clock starts with the first of them, and if one is lost the whole race starts again.
 */
export interface Trial {
  /** On a cluster, this takes the place of the request's deadline. */
  readonly limitMs?: number;
}

/** What every attempt of a race is asked for. */
export interface Goal {
  readonly failureLimit?: number;
  /** An attempt that holds more bytes than this fails. */
  readonly memoryLimit?: number;
  /** Stop at a solution whose objective (its first level) is this good. */
  readonly target?: number;
  /** Stop once the `relativeGap` between the best solution and the bound (their first levels) is at most this. */
  readonly gap?: number;
  /** Values to try first. */
  readonly hint?: readonly (readonly [variable: number, value: number])[];
  /** Values to assume, in a local race only. An attempt that refutes them has a `core` in its summary. */
  readonly given?: readonly (readonly [variable: number, value: number])[];
  /** With `false`, attempts hear nothing of each other, so that each replays alone. */
  readonly share?: boolean;
  /** For tests: this many slots of a race that may split do so from the start, in stints of this many nodes. */
  readonly eagerSplit?: { readonly slots: number; readonly nodes: number };
  readonly enumeration?: Enumeration;
  readonly trial?: Trial;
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
