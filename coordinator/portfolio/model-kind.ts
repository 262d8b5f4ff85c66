import type { ModelData } from "../../shared/model/model.ts";

/** What the default portfolio goes by. It is plain data, so it can be worked out on another thread. */
export interface ModelKind {
  readonly optimises: boolean;
  /** It prescribes a search, as most MiniZinc models do. */
  readonly hasOwnSearch: boolean;
  /** It has tasks on resources. */
  readonly schedules: boolean;
  /** Most variables are Booleans, with constraints enough between them to be logic rather than a few sums. */
  readonly isLogical: boolean;
}

export function kindOf({ variables, constraints, objective, search }: ModelData): ModelKind {
  let booleans = 0;
  for (const { domain } of variables) if (domain[0][0] >= 0 && domain[domain.length - 1][1] <= 1) booleans++;
  return {
    optimises: objective !== undefined,
    hasOwnSearch: search?.phases !== undefined,
    schedules: constraints.some(({ kind }) => kind === "cumulative" || kind === "noOverlap"),
    isLogical: 2 * booleans > variables.length && 4 * constraints.length > booleans,
  };
}
