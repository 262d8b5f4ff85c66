import type { Assignment } from "../../../shared/model/model.ts";
import type { Guide } from "../learning/guides/guide.ts";
import { LearningSearch } from "../learning/learning-search.ts";
import type { Problem } from "../problem.ts";
import type { Search } from "../search.ts";

/** A level above the root that nothing propagates, where the attempt can read a solution. */
export interface Stage {
  /** At a fixpoint at the root. Fixes each of the model's variables that still has its value. */
  open(values: Assignment): void;
  close(): void;
}

/** The level is opened as the search opens its own, or it would lose track of the root's changes. */
export function stageOf(search: Search | LearningSearch, { store, representatives }: Problem): Stage {
  if (search instanceof LearningSearch) {
    const { learner } = search;
    return {
      open(values) {
        (learner.levelKeeper as Guide).observe();
        learner.suppose(representatives, values);
      },
      close: () => learner.backjump(0),
    };
  }
  return {
    open(values) {
      search.variableOrder.readChanges();
      store.pushLevel();
      representatives.forEach((x, index) => store.fix(x, values[index]));
    },
    close: () => search.variableOrder.popLevel(),
  };
}
