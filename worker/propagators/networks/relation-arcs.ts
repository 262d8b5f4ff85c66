import { groupedBy, type Adjacency } from "../../engine/adjacency.ts";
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
  /** Where each relation's rows start: those of its first variable, then those of its second. */
  readonly rowStarts: Int32Array;
  /** For each arc and position of its target, the word of the source where a support was last found. */
  readonly residues: Uint16Array;
}

interface PlacedRows {
  readonly address: number;
  readonly mostConflicts: number;
}

/** Lays relations out in flat arrays. */
export function layOutArcs(store: Store, relations: readonly Relation[]): RelationArcs {
  const { rows, placed } = placeRows(relations);
  // Relation `r` has the arcs `2r`, from its first variable, and `2r + 1`, from its second.
  const sourceOf = (arc: number): Var => (arc & 1 ? relations[arc >> 1].second : relations[arc >> 1].first);
  const order = Array.from(placed.keys()).sort(
    (a, b) => placed[b ^ 1].mostConflicts - placed[a ^ 1].mostConflicts,
  );
  const { starts, items } = groupedBy(new Int32Array(order.map(sourceOf)), store.variableCount);
  const fields = new Int32Array(items.length * Arc.Length);
  let residueCount = 0;
  items.forEach((rank, index) => {
    const arc = order[rank];
    const target = sourceOf(arc ^ 1);
    const { mostConflicts, address } = placed[arc ^ 1];
    const record = [
      mostConflicts,
      target,
      store.firstWord(target),
      store.wordCount(target),
      placed[arc].address,
      address,
      residueCount,
      arc >> 1,
    ];
    fields.set(record, index * Arc.Length);
    if (store.wordCount(sourceOf(arc)) > 1) residueCount += store.positionCount(target);
  });
  const arcs = { starts: starts.map((start) => start * Arc.Length), items: fields };
  const rowStarts = Int32Array.from(placed, ({ address }) => address);
  return { arcs, rows, rowStarts, residues: new Uint16Array(residueCount) };
}

/** Copies each matrix once, and tells for each arc where the rows of its source are. */
function placeRows(relations: readonly Relation[]): { rows: Int32Array; placed: PlacedRows[] } {
  const rows = new IntStack();
  const known = new Map<BitRows, PlacedRows>();
  const place = (side: BitRows): PlacedRows => {
    const entry = { address: rows.extend(side.words.length), mostConflicts: side.mostConflicts() };
    rows.items.set(side.words, entry.address);
    known.set(side, entry);
    return entry;
  };
  const sides = relations.flatMap(({ matrix }) => [matrix.byFirst, matrix.bySecond]);
  const placed = sides.map((side) => known.get(side) ?? place(side));
  return { rows: rows.toArray(), placed };
}
