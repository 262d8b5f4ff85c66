import { apply, variable } from "../../../../shared/model/expression.ts";
import { variableOf, type Literal } from "../../../engine/variable.ts";
import type { Box } from "../../../propagators/packing/separate-boxes.ts";
import { core } from "../../../propagators/predicates/normal-form.ts";
import type { Task } from "../../../propagators/scheduling/tasks.ts";
import type { Compiler } from "../../compiler.ts";
import { linearise, type LinearForm } from "../../expressions/linear-form.ts";
import { postEitherOrder } from "../../expressions/linear.ts";

/** Order literals grow with the square of the tasks. Past these sizes they cost more than they give. */
const MOST_ORDERED_TASKS = 120;
const MOST_ORDERS = 150_000;

/** Boxes need two literals for each pair and dimension. */
const MOST_POSITIONS = 20_000;

/** Whether the pairs of so many tasks may have order literals. */
export function affordsOrders(compiler: Compiler, taskCount: number): boolean {
  const pairs = (taskCount * (taskCount - 1)) / 2;
  return taskCount <= MOST_ORDERED_TASKS && compiler.extraDecisions.length + pairs <= MOST_ORDERS;
}

/** Whether the pairs of so many boxes may have literals for where one lies from the other. They pay only in learnt clauses. */
export function affordsPositions(compiler: Compiler, boxCount: number, dimensions: number): boolean {
  const literals = boxCount * (boxCount - 1) * dimensions;
  if (compiler.configuration.learning !== "on") return false;
  return literals <= MOST_POSITIONS && compiler.extraDecisions.length + literals <= MOST_ORDERS;
}

export function forEachPair<Item>(items: readonly Item[], visit: (first: Item, second: Item) => void): void {
  for (let i = 0; i < items.length; i++) for (let j = i + 1; j < items.length; j++) visit(items[i], items[j]);
}

/**
 * One task ends before the other starts or, with `zeroIgnored`, has a length of 0. The search may branch
 * on their order, which all resources that have both tasks share.
 */
export function separatePair(compiler: Compiler, one: Task, other: Task, zeroIgnored: boolean): void {
  const { store } = compiler;
  const [first, second] = one.start <= other.start ? [one, other] : [other, one];
  if (surelyPrecedes(compiler, first, second) || surelyPrecedes(compiler, second, first)) return;
  const excuses = zeroExcuses(compiler, [first, second], zeroIgnored);
  const key = [first.start, first.length, second.start, second.length, ...excuses].join();
  compiler.shared(separatePair, key, () => {
    const isExclusive = excuses.length === 0 && store.min(first.length) + store.min(second.length) > 0;
    if (isExclusive)
      return postEitherOrder(compiler, overrun(compiler, first, second), overrun(compiler, second, first));
    compiler.addClause([...excuses, precedes(compiler, first, second), precedes(compiler, second, first)]);
  });
}

/** In some dimension one box ends before the other starts or, with `zeroIgnored`, has a side of 0. */
export function separateBoxPair(compiler: Compiler, one: Box, other: Box, zeroIgnored: boolean): void {
  const orders = one.flatMap((side, axis) => [
    [side, other[axis]],
    [other[axis], side],
  ]);
  if (orders.some(([before, after]) => surelyPrecedes(compiler, before, after))) return;
  compiler.addClause([
    ...zeroExcuses(compiler, [...one, ...other], zeroIgnored),
    ...orders.map(([before, after]) => precedes(compiler, before, after)),
  ]);
}

function zeroExcuses({ store, atoms }: Compiler, tasks: readonly Task[], zeroIgnored: boolean): Literal[] {
  return tasks
    .filter(({ length }) => zeroIgnored && store.contains(length, 0))
    .map(({ length }) => atoms.equal(length, 0));
}

function surelyPrecedes({ store }: Compiler, before: Task, after: Task): boolean {
  return store.max(before.start) + store.max(before.length) <= store.min(after.start);
}

function precedes(compiler: Compiler, { start, length }: Task, after: Task): Literal {
  const truth = compiler.literal(
    apply("le", apply("add", variable(start), variable(length)), variable(after.start)),
  );
  compiler.extraDecisions.push(variableOf(truth));
  return truth;
}

/** By how much one task's end passes the other's start. */
function overrun(compiler: Compiler, { start, length }: Task, after: Task): LinearForm {
  return linearise(compiler, core("add", variable(start), variable(length)), variable(after.start));
}
