import type { IntVar } from "../../../shared/model/api/index.ts";
import type { NamedValues } from "../../../shared/protocol/result.ts";
import { BOOLEAN, integer, isObject, isText, SECONDS, TEXT, type Rules } from "./option-rules.ts";
import type { Solution } from "./result.ts";

/** What describes any race. */
export interface RaceOptions {
  /** Wall seconds from the call, reading included. The result is then the best so far. */
  readonly timeLimit?: number;
  /** Race exactly these configurations, such as `"paper,restarts=none"`. */
  readonly config?: string | readonly string[];
  /** Race a named set of configurations, or in Node one from a file. */
  readonly portfolio?: string;
  /** Seeds every attempt. */
  readonly seed?: number;
  /** Each attempt stops after this many failures. Unlike a time limit, it replays exactly. */
  readonly failureLimit?: number;
  /** Values to try first: pairs of a variable and its value, or values by name, as in `result.solution`. */
  readonly hint?: Iterable<readonly [IntVar, number | boolean]> | NamedValues;
  /** Only solutions in which any one variable, on losing its value, can take another while the others stay. */
  readonly robust?: boolean;
  /** With `false`, attempts hear nothing of each other, so that the winner's run replays exactly. */
  readonly share?: boolean;
}

export interface Stopping {
  /** Ends the search, which gives the best so far and does not throw. */
  readonly signal?: AbortSignal;
}

export interface Targeting {
  /** Stop at a solution with this objective, or a better one. */
  readonly target?: number;
  /** Stop once `|objective - bound| / max(1, |objective|)` is at most this: 0.05 for 5%. */
  readonly gap?: number;
}

export interface Listening {
  /** Hears solutions, each better than the last. It is not waited for. If it throws or rejects, so does the call. */
  readonly onSolution?: (solution: Solution) => unknown;
}

/** The options of `solve`. */
export interface SolveOptions extends RaceOptions, Stopping, Targeting, Listening {}

/** The options of `countSolutions`. */
export interface CountOptions extends RaceOptions, Stopping {
  /** Stop after this many solutions. */
  readonly limit?: number;
}

/** The options of `solutions`. */
export interface SolutionsOptions extends CountOptions, Targeting {
  /** Ignore the objective, and give every solution rather than each improvement. */
  readonly all?: boolean;
}

/** The options of `explain`. */
export interface ExplainOptions
  extends Pick<RaceOptions, "timeLimit" | "config" | "portfolio" | "seed">, Stopping {}

export const RACE_RULES: Rules<RaceOptions> = {
  timeLimit: SECONDS,
  config: {
    takes: "a configuration, or an array of at least one",
    accepts: (value) => isText(value) || (Array.isArray(value) && value.length > 0 && value.every(isText)),
  },
  portfolio: TEXT,
  seed: integer(),
  failureLimit: integer(0),
  hint: { takes: "pairs of a variable and its value, or values by name", accepts: isObject },
  robust: BOOLEAN,
  share: BOOLEAN,
};

export const SOLVE_RULES: Rules<SolveOptions> = {
  ...RACE_RULES,
  signal: {
    takes: "an AbortSignal",
    accepts: (value) => isObject(value) && "aborted" in value && "addEventListener" in value,
  },
  target: integer(),
  gap: {
    takes: "a fraction from 0, such as 0.05",
    accepts: (value) => Number.isFinite(value) && Number(value) >= 0,
  },
  onSolution: { takes: "a function", accepts: (value) => typeof value === "function" },
};

export const COUNT_RULES: Rules<CountOptions> = {
  ...RACE_RULES,
  signal: SOLVE_RULES.signal,
  limit: integer(1),
};

export const SOLUTIONS_RULES: Rules<SolutionsOptions> = {
  ...COUNT_RULES,
  target: integer(),
  gap: SOLVE_RULES.gap,
  all: BOOLEAN,
};

const { timeLimit, config, portfolio, seed, signal } = SOLVE_RULES;

export const EXPLAIN_RULES: Rules<ExplainOptions> = { timeLimit, config, portfolio, seed, signal };
