import { evaluate } from "../../../shared/model/checker/index.ts";
import type { Assignment } from "../../../shared/model/model.ts";
import type { Random } from "../../engine/random.ts";
import type { Store } from "../../engine/store.ts";
import type { Var } from "../../engine/variable.ts";
import { equals, isEntailed, isRefuted, type Claim } from "../claim.ts";
import { inOrder } from "../tactics/tactic.ts";
import type { Operand } from "./structure.ts";

/** Gives the next claim to keep, or nothing when there are no more. The best solution meets each of them. */
export type Kept = () => Claim | undefined;

/** One way to choose a part of a solution to search again. */
export interface Neighbourhood {
  /** How many things it can free: variables, tasks, nodes or items. */
  readonly population: number;
  /** At the root. Frees about `count` of them, which is at least 1 and less than all. */
  keep(best: Assignment, count: number): Kept;
}

/** A claim that is refuted stands in the way of a better solution, so its variable is freed too. */
export function nextOpen(store: Store, kept: Kept): Claim | undefined {
  let claim = kept();
  while (claim && (isEntailed(store, claim) || isRefuted(store, claim))) claim = kept();
  return claim;
}

export function asIn(best: Assignment, { x, expr }: Operand): Claim {
  return equals(x, evaluate(expr, best));
}

/** The cut refutes what is assumed last, so the order must not favour any variable. */
export function inRandomOrder(claims: Claim[], random: Random): Kept {
  random.shuffle(claims);
  return inOrder(claims);
}

/** Keeps the values of the model's `variables`, but for those that `choose` frees. */
export function freeing(
  variables: readonly Var[],
  random: Random,
  choose: (count: number, best: Assignment) => ReadonlySet<Var>,
): Neighbourhood {
  return {
    population: variables.length,
    keep(best, count) {
      const freed = choose(count, best);
      const claims = variables.filter((x) => !freed.has(x)).map((x) => equals(x, best[x]));
      return inRandomOrder(claims, random);
    },
  };
}
