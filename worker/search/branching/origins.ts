import type { Var } from "../../engine/variable.ts";
import type { Problem } from "../problem.ts";

/** An extra variable that depends on more search variables than this says too little about any of them. */
const MOST_ORIGINS = 16;

/** For each variable of the store, the search variables that are to blame for its changes. */
export type Origins = readonly (readonly Var[])[];

export function originsOf({ store, inputs }: Problem, searchVariables: readonly Var[]): Origins {
  const none: readonly Var[] = [];
  const origins = new Array<readonly Var[]>(store.variableCount).fill(none);
  for (const x of searchVariables) origins[x] = [x];
  for (const [extra, sources] of inputs) {
    if (origins[extra] !== none || store.isFixed(extra) || sources.length > MOST_ORIGINS) continue;
    const found =
      sources.length === 1 ? origins[sources[0]] : [...new Set(sources.flatMap((source) => origins[source]))];
    if (found.length <= MOST_ORIGINS) origins[extra] = found;
  }
  return origins;
}
