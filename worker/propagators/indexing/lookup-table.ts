import { AdjacencyBuilder, type Adjacency } from "../../engine/adjacency.ts";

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
