import type { Store } from "../engine/store.ts";

const MOST_PROPAGATORS = 5000;

/** Whether small propagators may become dozens of clauses each. In a larger model, making them would delay the search. */
export function affordsClauses(store: Store): boolean {
  return store.schedule.propagators.length <= MOST_PROPAGATORS;
}
