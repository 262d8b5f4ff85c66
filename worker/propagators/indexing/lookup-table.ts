import { AdjacencyBuilder, type Adjacency } from "../../engine/adjacency.ts";
import type { Explanation } from "../../engine/reasons/explanation.ts";
import { Atom, type Fact } from "../../engine/reasons/fact.ts";

export const NO_TARGET = -1;

/** A function from entries to positions of a result, and its inverse. Equal lookups share one. */
export interface LookupTable {
  /** For each entry, the result's position or `NO_TARGET`. */
  readonly targets: Int32Array;
  /** For each position of the result, the entries that give it. */
  readonly sources: Adjacency;
}

export function lookupTable(targets: Int32Array, positionCount: number): LookupTable {
  const sources = new AdjacencyBuilder();
  targets.forEach((target, entry) => {
    if (target !== NO_TARGET) sources.add(target, entry);
  });
  return { targets, sources: sources.build(positionCount) };
}

/** The first position that a result lost by a removal or a new bound. */
export function firstTargetCut({ kind, x, value }: Fact, because: Explanation): number {
  if (kind === Atom.AtLeast) return because.layouts.positionFrom(x, because.min(x));
  return because.layouts.positionFrom(x, kind === Atom.AtMost ? value + 1 : value);
}

export function lastTargetCut({ kind, x, value }: Fact, because: Explanation): number {
  if (kind === Atom.AtMost) return because.layouts.positionFrom(x, because.max(x));
  return because.layouts.positionFrom(x, value) - (kind === Atom.AtLeast ? 1 : 0);
}
