import { orient, type Cost } from "../model/cost.ts";
import type { Assignment, ModelData } from "../model/model.ts";
import type { DomainCounts, SearchStats, Solution } from "./attempt.ts";

/** For optimisation, SAT is a solution that is not proved best. */
export type Status = "SAT" | "OPTIMAL" | "UNSAT" | "UNKNOWN";

export type Outcome =
  /** It gave the conclusive answer. */
  | "won"
  /** The race ended, by another's answer, the time limit or a cancel, before it did. */
  | "cancelled"
  /** It reached its failure limit. */
  | "limit"
  /** It proved a bound that the race had no solution for, or refuted the given values. */
  | "exhausted"
  /** It threw, refused the model, or claimed what a checked solution contradicts. */
  | "failed"
  /** Only in a race that has not ended. */
  | "waiting"
  | "running";

export interface AttemptSummary extends SearchStats {
  readonly config: string;
  /** Absent if it never got a turn. */
  readonly worker?: string;
  readonly outcome: Outcome;
  /** Absent until it has compiled the model. */
  readonly domains?: DomainCounts;
  /** Only in a trial, and where the system tells. */
  readonly cpuSeconds?: number;
  /** Variables whose given values it proved cannot all hold. */
  readonly core?: readonly number[];
  /** Only of a slot's search of subproblems: how many it has closed, or given back smaller. */
  readonly subproblems?: number;
  /** Why it failed. */
  readonly reason?: string;
}

/** Each declared variable's value, by name. */
export type NamedValues = Readonly<Record<string, number | string>>;

/** An objective as users see it: an array only if it is lexicographic. */
export type ObjectiveValue = number | readonly number[];

/** What `--json` prints, but that the solution has no names yet: they are slow to give, and often not wanted. */
export interface RaceResult {
  readonly status: Status;
  readonly objective?: ObjectiveValue;
  /**
   * The best proved limit on the objective, or on its first level: a lower one when minimising, and an upper
   * one when maximising.
   */
  readonly bound?: number;
  /** The solution. A robust one goes on with its repairs. */
  readonly assignment?: Assignment;
  readonly solutionCount: number;
  /** Whether the search space was exhausted. */
  readonly complete: boolean;
  /** The SPEC that gave the conclusive answer, or else the best solution. */
  readonly winner?: string;
  readonly stats: SearchStats & { readonly seconds: number };
  readonly attempts: readonly AttemptSummary[];
}

/** Where a race stands, in the solver's terms. Both transports keep one, and share the way to a result. */
export interface Standing {
  /** When enumerating, the first solution. */
  readonly best?: Solution;
  /** No solution has a first level that costs less. */
  readonly bound?: number;
  readonly solutionCount: number;
  /** Whether it is proved that there is nothing better than `best`, or, when enumerating, nothing more. */
  readonly complete: boolean;
  readonly winner?: string;
  readonly seconds: number;
  readonly attempts: readonly AttemptSummary[];
}

/** As much of a model as it takes to show its solutions. */
export type Outline = Pick<
  ModelData,
  "variables" | "symbols" | "objective" | "arrays" | "output" | "assumed" | "repairs"
>;

export function outlineOf(model: Outline): Outline {
  const { symbols, objective, arrays, output, assumed, repairs } = model;
  const variables = repairs ? model.variables.slice(0, repairs.first) : model.variables;
  return { variables, symbols, objective, arrays, output, assumed, repairs };
}

export function resultOf(model: Outline, standing: Standing): RaceResult {
  const { best, solutionCount, complete, winner, seconds, attempts } = standing;
  const bound = boundOf(model, complete ? best?.cost?.[0] : standing.bound);
  return {
    status: statusOf(standing),
    ...(best?.cost && { objective: objectiveOf(model, best.cost) }),
    ...(bound !== undefined && { bound }),
    ...(best && { assignment: best.values }),
    solutionCount,
    complete,
    ...(winner !== undefined && { winner }),
    stats: { seconds: Math.round(seconds * 1000) / 1000, ...totalOf(attempts) },
    attempts,
  };
}

function statusOf({ best, solutionCount, complete }: Standing): Status {
  if (!best && solutionCount === 0) return complete ? "UNSAT" : "UNKNOWN";
  return complete && best?.cost ? "OPTIMAL" : "SAT";
}

export function objectiveOf({ objective }: Outline, cost: Cost): ObjectiveValue {
  const levels = orient(objective?.sense ?? "minimize", cost);
  return objective?.lexicographic || levels.length > 1 ? levels : levels[0];
}

/** A bound on the cost, as a limit on the objective. */
export function boundOf({ objective }: Outline, bound: number | undefined): number | undefined {
  return objective && bound !== undefined ? orient(objective.sense, [bound])[0] : undefined;
}

export function totalOf(attempts: readonly SearchStats[]): SearchStats {
  const sum = (key: keyof SearchStats): number => attempts.reduce((total, stats) => total + stats[key], 0);
  return { nodes: sum("nodes"), failures: sum("failures"), restarts: sum("restarts") };
}
