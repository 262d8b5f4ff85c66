import { allDifferent, Model, sum } from "../../../coordinator/library/index.ts";

export function queens(size: number) {
  const model = new Model();
  const q = model.intVars("q", size, 0, size - 1);
  for (const slope of [0, 1, -1]) model.post(allDifferent(q.map((x, row) => x.plus(slope * row))));
  return { model, q };
}

export const arePeaceful = (columns: number[]) =>
  [0, 1, -1].every((slope) => new Set(columns.map((x, row) => x + slope * row)).size === columns.length);

/** The best is 21, of the items 1, 2 and 3. */
export function knapsack() {
  const model = new Model();
  const taken = model.boolVars("taken", 5);
  const total = (amounts: number[]) => sum(taken.map((item, i) => item.times(amounts[i])));
  const worth = total([10, 7, 8, 6, 1]);
  model.post(total([7, 3, 4, 3, 2]).le(10));
  model.maximize(worth);
  return { model, taken, worth };
}

/** It has more solutions than can be listed. */
export function endlessListing() {
  const model = new Model();
  return { model, x: model.intVars("x", 30, 0, 9) };
}

/** Solutions come at once, and no search proves the best: the pigeons' sums hide that they cannot all differ. */
export function endlessOptimisation() {
  const model = new Model();
  const pigeons = model.intVars("p", 30, 0, 28);
  const clashes = sum(pigeons.flatMap((p, i) => pigeons.slice(0, i).map((other) => p.eq(other))));
  model.minimize(clashes);
  return { model, clashes };
}
