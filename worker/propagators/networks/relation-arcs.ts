import { AdjacencyBuilder, type Adjacency } from "../../engine/adjacency.ts";
import { IntStack } from "../../engine/int-stack.ts";
import type { Store } from "../../engine/store.ts";
import type { Var } from "../../engine/variable.ts";
import type { BitMatrix, BitRows } from "./bit-matrix.ts";

/** A relation between two different variables that have bits. */
export interface Relation {
  readonly first: Var;
  readonly second: Var;
  readonly matrix: BitMatrix;
}

/** One direction of a relation: when its source shrinks, its target is revised. */
export const enum Arc {
  /** The arc can remove nothing while its source has more values than this. */
  MostConflicts,
  Target,
  TargetWord,
  TargetWordCount,
  SourceRows,
  TargetRows,
  Residues,
  Member,
  Length,
}

export interface RelationArcs {
  /** By source, the arcs with the most conflicts first. */
  readonly arcs: Adjacency;
  /** Every matrix, once. */
  readonly rows: Int32Array;
  /** For each arc and position of its target, the word of the source where a support was last found. */
  readonly residues: Uint16Array;
}

/** Lays relations out in flat arrays. */
export function layOutArcs(store: Store, relations: readonly Relation[]): RelationArcs {
  const rows = new IntStack();
  const placed = new Map<BitRows, { address: number; mostConflicts: number }>();
  const place = (side: BitRows): { address: number; mostConflicts: number } => {
    const known = placed.get(side);
    if (known) return known;
    const entry = { address: rows.extend(side.words.length), mostConflicts: side.mostConflicts() };
    rows.items.set(side.words, entry.address);
    placed.set(side, entry);
    return entry;
  };

  let residueCount = 0;
  const records: { source: Var; fields: number[] }[] = [];
  const addArc = (source: Var, bySource: BitRows, target: Var, byTarget: BitRows, member: number): void => {
    const { address, mostConflicts } = place(byTarget);
    const targetFields = [target, store.firstWord(target), store.wordCount(target)];
    records.push({
      source,
      fields: [mostConflicts, ...targetFields, place(bySource).address, address, residueCount, member],
    });
    if (store.wordCount(source) > 1) residueCount += byTarget.rowCount;
  };
  relations.forEach(({ first, second, matrix }, member) => {
    addArc(first, matrix.byFirst, second, matrix.bySecond, member);
    addArc(second, matrix.bySecond, first, matrix.byFirst, member);
  });

  records.sort((a, b) => b.fields[Arc.MostConflicts] - a.fields[Arc.MostConflicts]);
  const arcs = new AdjacencyBuilder();
  for (const { source, fields } of records) arcs.addAll(source, fields);
  return {
    arcs: arcs.build(store.variableCount),
    rows: rows.toArray(),
    residues: new Uint16Array(residueCount),
  };
}
