import type { RestartPlan } from "../../shared/model/search-plan.ts";
import type { Configuration } from "../../shared/protocol/configuration.ts";
import type { Problem } from "./problem.ts";

/** The model's own restarts, if its search is followed to the letter, and else the configuration's. */
export function cutoffsFor(
  { hints }: Problem,
  configuration: Configuration,
  maxLevel: number,
): Generator<number, never> {
  const obeysModel = configuration.search === "model" && hints.phases.length > 0;
  return obeysModel ? plannedCutoffs(hints.restarts) : cutoffs(configuration, maxLevel);
}

/** The number of failures that each run may take. */
export function* cutoffs(configuration: Configuration, maxLevel: number): Generator<number, never> {
  const { restarts, "restart-base": base, "restart-growth": growth } = configuration;
  const first = base || Math.max(1, Math.ceil((2 * maxLevel) / 3));
  for (let run = 1, geometric = first; ; run++, geometric *= growth) {
    if (restarts === "none") yield Infinity;
    else yield restarts === "luby" ? first * luby(run) : roundedUp(geometric);
  }
}

/** As `cutoffs`, for the restarts that a model prescribes. */
export function* plannedCutoffs(plan: RestartPlan | undefined): Generator<number, never> {
  for (let run = 1; ; run++) {
    if (!plan) yield Infinity;
    else {
      const factor = { constant: 1, linear: run, geometric: (plan.base ?? 2) ** (run - 1), luby: luby(run) }[
        plan.kind
      ];
      yield Math.max(1, roundedUp(plan.scale * factor));
    }
  }
}

/** 1, 1, 2, 1, 1, 2, 4, ... */
function luby(run: number): number {
  const half = 2 ** Math.floor(Math.log2(run + 1));
  return run + 1 === half ? half / 2 : luby(run - half + 1);
}

/** A product such as 9 × 4/3 must not be pushed past its integer by rounding error. */
function roundedUp(cutoff: number): number {
  return Math.ceil(cutoff * (1 - 1e-12));
}
