import { Backoff } from "../../../propagators/backoff.ts";
import { SeparateBoxes } from "../../../propagators/packing/separate-boxes.ts";
import { Disjunctive } from "../../../propagators/scheduling/disjunctive.ts";
import { Direction, type Task } from "../../../propagators/scheduling/tasks.ts";
import type { Compiler } from "../../compiler.ts";
import { affordsOrders, forEachPair, separatePair } from "./task-pairs.ts";

/** Of any two tasks, one ends before the other starts or, with `zeroIgnored`, has a length of 0. */
export function postUnaryResource(compiler: Compiler, tasks: readonly Task[], zeroIgnored: boolean): void {
  const { store } = compiler;
  const hasOrders = affordsOrders(compiler, tasks.length);
  // `Disjunctive` neither shortens a task nor sees one that does not run.
  const hasPairs = hasOrders || tasks.some(({ length }) => !store.isFixed(length) || store.min(length) <= 0);
  if (hasOrders) forEachPair(tasks, (first, second) => separatePair(compiler, first, second, zeroIgnored));
  else if (hasPairs) {
    const boxes = tasks.map((task) => [task]);
    compiler.post(new SeparateBoxes(store, boxes, zeroIgnored));
  }
  if (hasPairs && tasks.length <= 2) return;
  for (const direction of [Direction.Forward, Direction.Backward])
    compiler.post(new Disjunctive(tasks, direction, hasPairs ? new Backoff() : undefined));
}
