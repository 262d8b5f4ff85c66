import type { AllDifferent } from "../../../../shared/model/constraint.ts";
import { apply, within } from "../../../../shared/model/expression.ts";
import { rangesOf, sizeOf } from "../../../../shared/model/ranges.ts";
import { DifferentByBounds } from "../../../propagators/distinct/different-by-bounds.ts";
import { DifferentByMatching } from "../../../propagators/distinct/different-by-matching.ts";
import { DifferentByValue } from "../../../propagators/distinct/different-by-value.ts";
import { Permutation } from "../../../propagators/distinct/permutation.ts";
import type { Core } from "../../../propagators/predicates/normal-form.ts";
import { Sparing } from "../../../propagators/sparing.ts";
import { Items, type Item } from "../../../propagators/value-graph/items.ts";
import type { Compiler } from "../../compiler.ts";
import { itemsFor, valueGraphFor, valuesOfAll } from "./items.ts";

/** Below this length, matching finds the values with one place left for no more than a separate scan costs. */
const LONG_PERMUTATION = 64;

export function compileAllDifferent(compiler: Compiler, { list, except }: AllDifferent): void {
  const operands = list.map((item) => compiler.normalise(item));
  const items = operands.length > 2 ? itemsFor(compiler, operands) : undefined;
  if (items) postAllDifferent(compiler, items, except);
  else requirePairwise(compiler, operands, except);
}

export function postAllDifferent(
  compiler: Compiler,
  items: readonly Item[],
  except: readonly number[],
): void {
  const { store, configuration } = compiler;
  const distinct = new Set(items.map(({ x, offset }) => `${x}+${offset}`));
  if (except.length === 0 && distinct.size < items.length) return compiler.assert(false);
  if (except.length === 0) compiler.distinctLists.push(items);
  compiler.post(new DifferentByValue(store, new Items(items), new Set(except)));
  if (configuration.alldifferent !== "value") postHallReasoning(compiler, items, except);
}

/** Adds what goes beyond disequalities, which must be posted too. */
export function postHallReasoning(
  compiler: Compiler,
  items: readonly Item[],
  except: readonly number[],
): void {
  const { store, configuration } = compiler;
  const prefersBounds = configuration.alldifferent === "bounds" && except.length === 0;
  const graph = prefersBounds ? undefined : valueGraphFor(compiler, items);
  if (!graph) {
    if (except.length === 0) compiler.post(new DifferentByBounds(new Items(items)));
    return;
  }
  const matching = new DifferentByMatching(store, graph, except);
  if (configuration.alldifferent !== "auto") return compiler.post(matching);
  const isPermutation = except.length === 0 && sizeOf(valuesOfAll(store, items)) <= items.length;
  if (isPermutation && (configuration.learning === "on" || items.length >= LONG_PERMUTATION))
    compiler.post(new Permutation(store, graph));
  compiler.post(new Sparing(matching));
}

function requirePairwise(compiler: Compiler, operands: readonly Core[], except: readonly number[]): void {
  operands.forEach((item, i) => {
    for (const later of operands.slice(i + 1))
      compiler.require(apply("or", apply("ne", item, later), within(item, rangesOf(except))));
  });
}
