import type { Var } from "../../../engine/variable.ts";
import { EnergyCheck } from "../../../propagators/scheduling/energy-check.ts";
import type { Demand } from "../../../propagators/scheduling/tasks.ts";
import { TimeTable } from "../../../propagators/scheduling/time-table.ts";
import type { Compiler } from "../../compiler.ts";
import { affordsOrders, forEachPair, separatePair } from "./task-pairs.ts";
import { postUnaryResource } from "./unary-resource.ts";

/** The heights of the tasks that run at any time add up to `limit` at most. */
export function postCumulativeResource(compiler: Compiler, all: readonly Demand[], limit: Var): void {
  const { store } = compiler;
  compiler.assert(store.setMin(limit, 0));
  const tasks = all.filter(({ length, height }) => store.max(length) > 0 && store.max(height) > 0);
  if (tasks.reduce((total, { height }) => total + store.max(height), 0) <= store.min(limit)) return;
  const exclusiveCount = separateTallTasks(compiler, tasks, store.max(limit));
  if (exclusiveCount === tasks.length && tasks.every(({ height }) => store.max(height) <= store.min(limit)))
    return;
  compiler.post(new TimeTable(store, tasks, limit));
  if (tasks.length > 2 && hasExactAreas(compiler, tasks, limit)) compiler.post(new EnergyCheck(tasks, limit));
}

/** Keeps apart the tasks that are too tall to run together. Gives the size of the largest set of them. */
function separateTallTasks(compiler: Compiler, tasks: readonly Demand[], capacity: number): number {
  const { store } = compiler;
  const clash = (first: Demand, second: Demand): boolean =>
    store.min(first.height) + store.min(second.height) > capacity;
  const tallestFirst = tasks
    .filter(({ length }) => store.min(length) > 0)
    .sort((a, b) => store.min(b.height) - store.min(a.height));
  const exclusive = tallestFirst.filter((task, i) => i === 0 || clash(tallestFirst[i - 1], task));
  if (exclusive.length < 2) return 0;
  postUnaryResource(compiler, exclusive, true);
  const clashing = tallestFirst.filter((task) => clash(tallestFirst[0], task));
  if (clashing.length > exclusive.length && affordsOrders(compiler, clashing.length))
    forEachPair(
      clashing,
      (first, second) => clash(first, second) && separatePair(compiler, first, second, true),
    );
  return exclusive.length;
}

/** The energy check is optional, so it is left out where its sums could be rounded. */
function hasExactAreas({ store }: Compiler, tasks: readonly Demand[], limit: Var): boolean {
  let area = 0;
  let reach = 0;
  for (const { start, length, height } of tasks) {
    area += store.max(length) * store.max(height);
    reach = Math.max(reach, -store.min(start), store.max(start) + store.max(length));
  }
  return 2 * area + reach * store.max(limit) <= Number.MAX_SAFE_INTEGER;
}
