/** `mistral-portfolio`: modelling, and races on threads or on a cluster. */
import type { Model } from "../../shared/model/api/index.ts";
import type { Explanation } from "../explain/explanation.ts";
import type { ClusterClient } from "./cluster-client.ts";
import { Connection } from "./connection.ts";
import { NODE, openCluster } from "./node-platform.ts";
import type { Placement, RedisAddress } from "./placement.ts";
import type * as portable from "./portable/options.ts";
import type { Count, Result, SolutionStream } from "./portable/result.ts";
import { Solver } from "./portable/solver.ts";

export * from "./portable/exports.ts";
export { ClusterError } from "../../shared/protocol/redis/cluster-error.ts";
export type { ClusterClient, SubmitOptions, WaitOptions, WatchOptions } from "./cluster-client.ts";
export type { RedisAddress };

/** The options of `solve`. */
export interface SolveOptions extends portable.SolveOptions, Placement {}

/** The options of `solutions`. */
export interface SolutionsOptions extends portable.SolutionsOptions, Placement {}

/** The options of `countSolutions`. */
export interface CountOptions extends portable.CountOptions, Placement {}

/** The options of `explain`. */
export interface ExplainOptions extends portable.ExplainOptions, Placement {}

const solver = new Solver(NODE);

/** Finds a solution, or the best one, of a model or of the file at a path, by racing configurations. */
export function solve(model: Model | string, options: SolveOptions = {}): Promise<Result> {
  return solver.solve(model, options);
}

/** Gives each solution once, or each improvement if the model has an objective, to a `for await` loop. */
export function solutions(model: Model | string, options: SolutionsOptions = {}): SolutionStream {
  return solver.solutions(model, options);
}

/** Counts the solutions, ignoring the objective. */
export function countSolutions(model: Model | string, options: CountOptions = {}): Promise<Count> {
  return solver.count(model, options);
}

/** For a model with no solution, finds constraints that cannot all hold, and of which none can be left out. */
export function explain(model: Model | string, options: ExplainOptions = {}): Promise<Explanation> {
  return solver.explain(model, options);
}

/** Connects to the cluster at a Redis URL, to submit races and to follow them by id. */
export async function connect(redis: string | RedisAddress): Promise<ClusterClient> {
  return new Connection(await openCluster(redis));
}
