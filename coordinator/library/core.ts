/** `mistral-portfolio/core`: modelling, and solving on the calling thread. It imports nothing from Node. */
import type { Model } from "../../shared/model/api/index.ts";
import type { Explanation } from "../explain/explanation.ts";
import { lineupOf } from "../portfolio/choice.ts";
import { callingThread } from "./portable/calling-thread.ts";
import type { CountOptions, ExplainOptions, SolutionsOptions, SolveOptions } from "./portable/options.ts";
import type { Count, Result, SolutionStream } from "./portable/result.ts";
import { Solver } from "./portable/solver.ts";

export * from "./portable/exports.ts";
export type { CountOptions, ExplainOptions, SolutionsOptions, SolveOptions };

const solver = new Solver<object>({ rules: {}, lineupOf, openRacer: async () => callingThread });

/** Finds a solution, or the best one, on the calling thread. The search yields every few milliseconds. */
export function solve(model: Model, options: SolveOptions = {}): Promise<Result> {
  return solver.solve(model, options);
}

/** Gives each solution once, or each improvement if the model has an objective, to a `for await` loop. */
export function solutions(model: Model, options: SolutionsOptions = {}): SolutionStream {
  return solver.solutions(model, options);
}

/** Counts the solutions, ignoring the objective. */
export function countSolutions(model: Model, options: CountOptions = {}): Promise<Count> {
  return solver.count(model, options);
}

/** For a model with no solution, finds constraints that cannot all hold, and of which none can be left out. */
export function explain(model: Model, options: ExplainOptions = {}): Promise<Explanation> {
  return solver.explain(model, options);
}
