import { sizeOf, unionOf, valuesOf, type Range, type Ranges } from "../../../../shared/model/ranges.ts";
import { wordsFor } from "../../../engine/bits.ts";
import type { Store } from "../../../engine/store.ts";
import type { Core } from "../../../propagators/predicates/normal-form.ts";
import { Items, type Item } from "../../../propagators/value-graph/items.ts";
import { ValueGraph } from "../../../propagators/value-graph/value-graph.ts";
import type { Compiler } from "../../compiler.ts";
import { isLinearOperation, linearise } from "../../expressions/linear-form.ts";
import { fitsVariable, TooWide } from "../../too-wide.ts";

/** Limits on a graph of items and values: its values, and the words of all its rows. */
const MOST_VALUES = 1 << 14;
const MOST_WORDS = 1 << 20;

/** Gives nothing if an expression is too wide for a variable, and tighter bounds are not to come. */
export function itemsFor(compiler: Compiler, list: readonly Core[]): Item[] | undefined {
  try {
    return list.map((expr) => itemFor(compiler, expr));
  } catch (error) {
    if (error instanceof TooWide && compiler.keepsWidePredicatesWhole) return undefined;
    throw error;
  }
}

function itemFor(compiler: Compiler, expr: Core): Item {
  if (isLinearOperation(expr)) {
    const { terms, constant, least, greatest } = linearise(compiler, expr);
    const fits = fitsVariable(constant, constant) && fitsVariable(least + constant, greatest + constant);
    if (fits && terms.length === 1 && terms[0].coefficient === 1) return { x: terms[0].x, offset: constant };
  }
  return { x: compiler.variableFor(expr), offset: 0 };
}

function domainOf(store: Store, { x, offset }: Item): Ranges {
  return store.rangesOf(x).map(([min, max]): Range => [min + offset, max + offset]);
}

export function valuesOfAll(store: Store, list: readonly Item[]): Ranges {
  return unionOf(list.flatMap((item) => domainOf(store, item)));
}

/** Gives the items bits, and their graph, unless it would be too large. There is at least one item. */
export function valueGraphFor(compiler: Compiler, list: readonly Item[]): ValueGraph | undefined {
  const union = valuesOfAll(compiler.store, list);
  const hull: Ranges = [[union[0][0], union[union.length - 1][1]]];
  // Numbering the holes too keeps rows a shift away from domains.
  const values = sizeOf(hull) <= 2 * sizeOf(union) + 32 ? hull : union;
  if (sizeOf(values) > MOST_VALUES || wordsFor(sizeOf(values)) * list.length > MOST_WORDS) return undefined;
  if (!list.every(({ x }) => compiler.giveBits(x))) return undefined;
  return new ValueGraph(compiler.store, new Items(list), Int32Array.from(valuesOf(values)));
}
