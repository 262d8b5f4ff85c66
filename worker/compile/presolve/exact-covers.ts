import { variable } from "../../../shared/model/expression.ts";
import { sizeOf } from "../../../shared/model/ranges.ts";
import type { Var } from "../../engine/variable.ts";
import type { Item } from "../../propagators/value-graph/items.ts";
import type { Compiler } from "../compiler.ts";
import { valuesOfAll } from "../constraints/distinct/items.ts";
import { compileChannel } from "../constraints/indexing/channel.ts";

/** The inverse grows with the square of this. */
const MOST_CELLS = 1000;

/**
 * A permutation whose items fall into pieces, each a table of its placements, is an exact cover. The search should be
 * able to ask what covers the hardest cell, and not only where a piece goes, so each cell gets a variable for that.
 */
export function invertExactCovers(compiler: Compiler): void {
  if (compiler.distinctLists.length === 0) return;
  const pieceOf = new Map<Var, readonly Var[]>();
  for (const scope of compiler.wideTables) for (const x of scope) pieceOf.set(x, scope);
  for (const items of compiler.distinctLists) if (isInPieces(items, pieceOf)) invert(compiler, items);
}

function isInPieces(items: readonly Item[], pieceOf: ReadonlyMap<Var, readonly Var[]>): boolean {
  if (items.length > MOST_CELLS || items.some(({ x, offset }) => offset !== 0 || !pieceOf.has(x)))
    return false;
  const pieces = new Set(items.map(({ x }) => pieceOf.get(x) ?? []));
  return pieces.size > 1 && [...pieces].flat().length === items.length;
}

function invert(compiler: Compiler, items: readonly Item[]): void {
  const values = valuesOfAll(compiler.store, items);
  if (values.length > 1 || sizeOf(values) !== items.length) return;
  const list = items.map(({ x }) => x);
  const cells = list.map(() => compiler.newVariable([[0, list.length - 1]], list));
  compileChannel(compiler, {
    kind: "channel",
    list: list.map(variable),
    start: 0,
    inverse: cells.map(variable),
    inverseStart: values[0][0],
  });
  compiler.extraDecisions.push(...cells);
}
