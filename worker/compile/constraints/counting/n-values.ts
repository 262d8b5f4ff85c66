import type { AllEqual, Condition, NValues } from "../../../../shared/model/constraint.ts";
import { apply, variable, within, type Expr } from "../../../../shared/model/expression.ts";
import { rangesOf } from "../../../../shared/model/ranges.ts";
import type { Configuration } from "../../../../shared/protocol/configuration.ts";
import type { Var } from "../../../engine/variable.ts";
import { AtLeastValues } from "../../../propagators/n-values/at-least-values.ts";
import { AtMostValues } from "../../../propagators/n-values/at-most-values.ts";
import { GreedyBound } from "../../../propagators/n-values/greedy-bound.ts";
import type { HittingBound } from "../../../propagators/n-values/hitting-bound.ts";
import { IntervalBound } from "../../../propagators/n-values/interval-bound.ts";
import { LinearBound } from "../../../propagators/n-values/linear-bound.ts";
import { NotAllEqual } from "../../../propagators/n-values/not-all-equal.ts";
import { TuranBound } from "../../../propagators/n-values/turan-bound.ts";
import type { Core } from "../../../propagators/predicates/normal-form.ts";
import { Items, type Item } from "../../../propagators/value-graph/items.ts";
import type { ValueGraph } from "../../../propagators/value-graph/value-graph.ts";
import type { Compiler } from "../../compiler.ts";
import { TooWide } from "../../too-wide.ts";
import { postAllDifferent } from "../distinct/all-different.ts";
import { itemsFor, valueGraphFor } from "../distinct/items.ts";
import { constantChoices, quotaFor } from "./quotas.ts";

const BOUNDS: Record<Configuration["nvalue"], new (graph: ValueGraph) => HittingBound> = {
  interval: IntervalBound,
  greedy: GreedyBound,
  turan: TuranBound,
  lp: LinearBound,
};

/** A run cannot be interrupted. Past these sizes, an LP gives way to `greedy`, and a graph to `interval`. */
const MOST_LP_CELLS = 1 << 16;
const MOST_GRAPH_WORK = 1 << 22;

/** The decomposition has a literal for each pair of items, and more than this would exhaust the memory. */
const MOST_DECOMPOSED_ITEMS = 2000;

export function compileNValues(compiler: Compiler, { list, except, condition }: NValues): void {
  const operands = list.map((item) => compiler.normalise(item));
  postNValues(compiler, operands, except, condition);
}

export function compileAllEqual(compiler: Compiler, { list, except }: AllEqual): void {
  const operands = list.map((item) => compiler.normalise(item));
  postNValues(compiler, operands, except, { op: "le", operand: 1 });
}

/** `count` is the number of distinct values of the items. */
export function postDistinctCount(compiler: Compiler, items: readonly Var[], count: Var): void {
  postNValues(compiler, [...new Set(items)].map(variable), [], { op: "eq", operand: variable(count) });
}

function postNValues(
  compiler: Compiler,
  operands: readonly Core[],
  except: readonly number[],
  condition: Condition,
): void {
  const items = operands.length > 1 ? itemsFor(compiler, operands) : undefined;
  if (items && except.length === 0 && postExtreme(compiler, operands, items, condition)) return;
  const graph = items && valueGraphFor(compiler, items);
  if (!graph) return requireByFirstOccurrences(compiler, operands, except, condition);
  const quota = quotaFor(
    compiler,
    condition,
    items.length,
    items.map(({ x }) => x),
  );
  if (!quota.isMetBy(except.length === 0 ? 1 : 0, quota.most))
    compiler.post(new AtLeastValues(graph, except, quota));
  if (!quota.isMetBy(quota.least, items.length))
    compiler.post(new AtMostValues(compiler.store, graph, except, quota, boundFor(compiler, graph)));
}

/** Posts the cases that have a cheaper algorithm, and tells whether this is one. */
function postExtreme(
  compiler: Compiler,
  operands: readonly Core[],
  items: readonly Item[],
  condition: Condition,
): boolean {
  const choices = constantChoices(compiler, condition, items.length);
  const possible = choices?.filter(([, most]) => most > 0);
  if (possible?.length !== 1) return false;
  const [[least, most]] = possible;
  if (most === 1)
    operands.slice(1).forEach((item, i) => compiler.requireDecomposed(apply("eq", operands[i], item)));
  else if (least === items.length) postAllDifferent(compiler, items, []);
  else if (least === 2 && most === items.length) compiler.post(new NotAllEqual(new Items(items)));
  else return false;
  return true;
}

function boundFor({ configuration }: Compiler, graph: ValueGraph): HittingBound {
  const { items, values, words } = graph;
  let method = configuration.nvalue;
  if (method === "lp" && items.length * values.length > MOST_LP_CELLS) method = "greedy";
  if (method !== "lp" && items.length ** 2 * words > MOST_GRAPH_WORK) method = "interval";
  return new BOUNDS[method](graph);
}

/** For domains too wide for bits: counts the items that differ from every item before. */
function requireByFirstOccurrences(
  compiler: Compiler,
  operands: readonly Core[],
  except: readonly number[],
  condition: Condition,
): void {
  if (operands.length > MOST_DECOMPOSED_ITEMS)
    throw new TooWide(
      `on domains this wide it takes at most ${MOST_DECOMPOSED_ITEMS} items, not ${operands.length}`,
    );
  const isNew = (item: Core, i: number): Expr => ({
    op: "and",
    args: [
      apply("not", within(item, rangesOf(except))),
      ...operands.slice(0, i).map((earlier) => apply("ne", item, earlier)),
    ],
  });
  compiler.requireDecomposed(compiler.meets({ op: "add", args: [0, ...operands.map(isNew)] }, condition));
}
