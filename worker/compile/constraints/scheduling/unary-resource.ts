import { SeparateBoxes } from "../../../propagators/packing/separate-boxes.ts";
import { Disjunctive } from "../../../propagators/scheduling/disjunctive.ts";
import { Direction, type Task } from "../../../propagators/scheduling/tasks.ts";
import { TimeTable } from "../../../propagators/scheduling/time-table.ts";
import type { Compiler } from "../../compiler.ts";
import { postAllDifferent } from "../distinct/all-different.ts";
import { affordsOrders, forEachPair, separatePair } from "./task-pairs.ts";

/** Of any two tasks, one ends before the other starts or, with `zeroIgnored`, has a length of 0. */
export function postUnaryResource(compiler: Compiler, tasks: readonly Task[], zeroIgnored: boolean): void {
  const { store } = compiler;
  if (tasks.length > 2 && tasks.every(({ length }) => store.isFixed(length) && store.min(length) === 1))
    return postAllDifferent(
      compiler,
      tasks.map(({ start }) => ({ x: start, offset: 0 })),
      [],
    );
  if (affordsOrders(compiler, tasks.length))
    forEachPair(tasks, (first, second) => separatePair(compiler, first, second, zeroIgnored));
  else separateWithoutOrders(compiler, tasks, zeroIgnored);
  if (tasks.length <= 2) return;
  compiler.post(new Disjunctive(tasks, Direction.Forward));
  compiler.post(new Disjunctive(tasks, Direction.Backward));
}

/** Time-tabling scales better than a look at each pair, but lets a task that does not run be anywhere. */
function separateWithoutOrders(compiler: Compiler, tasks: readonly Task[], zeroIgnored: boolean): void {
  const { store } = compiler;
  if (tasks.every(({ length }) => store.min(length) >= (zeroIgnored ? 0 : 1))) {
    const one = compiler.constant(1);
    const demands = tasks.map((task) => ({ ...task, height: one }));
    return compiler.post(new TimeTable(store, demands, one));
  }
  const boxes = tasks.map((task) => [task]);
  compiler.post(new SeparateBoxes(store, boxes, zeroIgnored));
}
