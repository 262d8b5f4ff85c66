import { orient, type Cost } from "../model/cost.ts";
import type { Assignment, ModelData, Repairs } from "../model/model.ts";
import type { DomainCounts, PartsProgress, SearchStats, Solution } from "./attempt.ts";
import { PART_SPEC } from "./part.ts";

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

/** What `--json` prints. */
export interface RaceResult {
  readonly status: Status;
  readonly objective?: ObjectiveValue;
  /**
   * The best proved limit on the objective, or on its first level: a lower one when minimising, and an upper
   * one when maximising.
   */
  readonly bound?: number;
  readonly solution?: NamedValues;
  /** Of a robust solution: for each variable that can break, another value that it can take. */
  readonly repairs?: NamedValues;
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

/** A member, and what its slot has done for the split. */
export interface SlotSummary extends AttemptSummary {
  readonly parts?: PartsProgress;
}

/** What a result shows of a search of subproblems. */
export function figuresOf(
  parts: PartsProgress | undefined,
): SearchStats & Pick<AttemptSummary, "subproblems" | "domains"> {
  const { nodes = 0, failures = 0, restarts = 0, subproblems = 0, domains } = parts ?? {};
  return { nodes, failures, restarts, subproblems, ...(domains && { domains }) };
}

/** The SPEC that found a slot's best solution. */
export function finderOf({ config, parts }: Pick<SlotSummary, "config" | "parts">): string {
  return parts?.hasAnswered || parts?.hasFoundBest ? PART_SPEC : config;
}

/** Lists each slot's search of subproblems as an attempt of its own, after the members, and gives it its due. */
export function creditsOf(
  slots: readonly SlotSummary[],
  leader: number | undefined,
  isComplete: boolean,
): Pick<Standing, "attempts" | "winner"> {
  const leading = leader === undefined ? undefined : slots[leader];
  // A race that has no proof goes to the finder of its best solution.
  const isSplits = leading?.parts?.hasAnswered || (!isComplete && leading?.parts?.hasFoundBest);
  const members = slots.map(({ parts, ...member }): AttemptSummary => {
    const isUpstaged = parts && isSplits && member.outcome === "won";
    return isUpstaged ? { ...member, outcome: "cancelled" } : member;
  });
  const splitters = slots.flatMap(({ parts, worker, outcome }): AttemptSummary[] => {
    if (!parts) return [];
    const isLive = outcome === "running" || outcome === "waiting";
    const isShared = parts.hasAnswered || isLive || (isSplits && outcome === "won");
    const own = isShared && outcome !== "failed" ? outcome : "cancelled";
    return [{ config: PART_SPEC, worker, outcome: own, ...figuresOf(parts) }];
  });
  return { attempts: [...members, ...splitters], winner: isSplits ? PART_SPEC : leading?.config };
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
    ...(best && { solution: nameValues(outlineOf(model), best.values) }),
    ...(best && model.repairs && { repairs: nameRepairs(model, model.repairs, best.values) }),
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

export function nameValues({ variables, symbols = [] }: Outline, values: Assignment): NamedValues {
  return Object.fromEntries(
    variables.map(({ name, symbolic }, index) => [name, symbolic ? symbols[values[index]] : values[index]]),
  );
}

export function valuesNamed({ variables, symbols = [] }: Outline, solution: NamedValues): number[] {
  return variables
    .map(({ name }) => solution[name])
    .map((value) => (typeof value === "string" ? symbols.indexOf(value) : value));
}

function nameRepairs(
  { variables, symbols }: Outline,
  { first, of }: Repairs,
  values: Assignment,
): NamedValues {
  return nameValues({ variables: of.map((index) => variables[index]), symbols }, values.slice(first));
}

export function totalOf(attempts: readonly SearchStats[]): SearchStats {
  const sum = (key: keyof SearchStats): number => attempts.reduce((total, stats) => total + stats[key], 0);
  return { nodes: sum("nodes"), failures: sum("failures"), restarts: sum("restarts") };
}
