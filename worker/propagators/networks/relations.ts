import { keysOf } from "../../engine/adjacency.ts";
import { bitCount, bitOf, lowestBit, positionAt, withoutLowestBit } from "../../engine/bits.ts";
import { IntLists } from "../../engine/int-lists.ts";
import { Event, Priority, type Propagator, type Watch } from "../../engine/propagator.ts";
import type { ClauseSink } from "../../engine/reasons/clause-sink.ts";
import type { Explanation } from "../../engine/reasons/explanation.ts";
import type { Fact } from "../../engine/reasons/fact.ts";
import type { Store } from "../../engine/store.ts";
import type { Var } from "../../engine/variable.ts";
import { explainAbsent } from "../absences.ts";
import { Arc, layOutArcs, type Relation } from "./relation-arcs.ts";
import { SmallestFirstQueue } from "./smallest-first-queue.ts";

const enum Limit {
  /** A source with at most this many values is revised by joining their rows, which needs no residues. */
  JoinedRows = 32,
  /** Clauses of supports are quicker than rows of bits while a value has this few, on average. */
  MeanSupports = 3,
}

/**
 * All binary relations, as bit matrices. Arc consistent: AC3 a word at a time, with residues on wide
 * domains (Lecoutre and Vion, "Enforcing arc consistency using bitwise operations").
 */
export class Relations implements Propagator {
  readonly priority = Priority.Immediate;
  readonly idempotent = true;
  readonly memberScopes = new IntLists<Var>();
  private readonly arcStarts: Int32Array;
  private readonly arcs: Int32Array;
  private readonly rows: Int32Array;
  private readonly rowStarts: Int32Array;
  private readonly residues: Uint16Array;
  private readonly queue: SmallestFirstQueue;
  private readonly sourcePositions = new Int32Array(Limit.JoinedRows);

  constructor(store: Store, members: readonly Relation[]) {
    const { arcs, rows, rowStarts, residues } = layOutArcs(store, members);
    for (const { first, second } of members) this.memberScopes.add([first, second]);
    this.arcStarts = arcs.starts;
    this.arcs = arcs.items;
    this.rows = rows;
    this.rowStarts = rowStarts;
    this.residues = residues;
    this.queue = new SmallestFirstQueue(store.variableCount);
  }

  subscribe(watch: Watch): void {
    for (const x of keysOf<Var>({ starts: this.arcStarts, items: this.arcs })) watch(x, Event.Any, x);
  }

  /** Each value implies one of its supports, which is arc consistent too (Gent, 2002). */
  toClauses(store: Store, sink: ClauseSink): boolean {
    let excess = 0;
    this.forEachRow(store, (_x, _position, other, row) => {
      excess += store.wordCount(other) > 1 ? Infinity : bitCount(row) - Limit.MeanSupports;
    });
    if (excess > 0) return false;
    this.forEachRow(store, (x, position, other, row) => {
      const clause = [sink.differs(x, store.valueAt(x, position))];
      for (let rest = row; rest !== 0; rest = withoutLowestBit(rest))
        clause.push(sink.equals(other, store.valueAt(other, lowestBit(rest))));
      sink.add(clause);
    });
    return true;
  }

  propagate(store: Store): boolean {
    const { queue } = this;
    for (let x = store.nextChanged(); x >= 0; x = store.nextChanged()) queue.add(x as Var);
    while (queue.length > 0) {
      const source = queue.take(store);
      const isSmall = store.size(source) <= Limit.JoinedRows;
      if (isSmall ? this.reviseByRows(store, source) : this.reviseByResidues(store, source)) continue;
      queue.clear();
      return false;
    }
    return true;
  }

  /** The other variable had lost every support. */
  explain({ x, value, detail }: Fact, because: Explanation): void {
    const { memberScopes } = this;
    const { layouts } = because;
    const start = memberScopes.start(detail);
    const side = memberScopes.at(start) === x ? 0 : 1;
    const other = memberScopes.at(start + 1 - side);
    const row = this.rowStarts[2 * detail + side] + layouts.positionOf(x, value) * layouts.wordCount(other);
    explainAbsent(because, other, this.rows, row);
  }

  /** Gives the first word of each position's supports. */
  private forEachRow(store: Store, visit: (x: Var, position: number, other: Var, row: number) => void): void {
    this.rowStarts.forEach((start, side) => {
      const x = this.memberScopes.at(side);
      const other = this.memberScopes.at(side ^ 1);
      for (let position = 0; position < store.positionCount(x); position++)
        visit(x, position, other, this.rows[start + position * store.wordCount(other)]);
    });
  }

  /** Strikes each row of the source from the target's words. What is left has no support. */
  private reviseByRows(store: Store, source: Var): boolean {
    const { arcs, rows, sourcePositions } = this;
    const { bits } = store;
    const size = store.listPositions(source, sourcePositions, 0);
    const end = this.arcStarts[source + 1];
    for (
      let arc = this.arcStarts[source];
      arc < end && arcs[arc + Arc.MostConflicts] >= size;
      arc += Arc.Length
    ) {
      const words = arcs[arc + Arc.TargetWordCount];
      for (let index = 0; index < words; index++) {
        const column = (arcs[arc + Arc.SourceRows] + index) | 0;
        let unsupported = bits[(arcs[arc + Arc.TargetWord] + index) | 0];
        for (let i = 0; i < size && unsupported !== 0; i++) {
          unsupported &= ~rows[(column + Math.imul(sourcePositions[i], words)) | 0];
        }
        if (unsupported !== 0 && !this.prune(store, arc, index, unsupported)) return false;
      }
    }
    return true;
  }

  private reviseByResidues(store: Store, source: Var): boolean {
    const { arcs } = this;
    const size = store.size(source);
    const end = this.arcStarts[source + 1];
    for (
      let arc = this.arcStarts[source];
      arc < end && arcs[arc + Arc.MostConflicts] >= size;
      arc += Arc.Length
    ) {
      for (let index = 0; index < arcs[arc + Arc.TargetWordCount]; index++) {
        let unsupported = 0;
        for (
          let rest = store.bits[arcs[arc + Arc.TargetWord] + index];
          rest !== 0;
          rest = withoutLowestBit(rest)
        ) {
          const position = positionAt(index, lowestBit(rest));
          if (!this.isSupported(store, source, arc, position)) unsupported |= bitOf(position);
        }
        if (unsupported !== 0 && !this.prune(store, arc, index, unsupported)) return false;
      }
    }
    return true;
  }

  private isSupported(store: Store, source: Var, arc: number, position: number): boolean {
    const { arcs, rows, residues } = this;
    const words = store.wordCount(source);
    const row = arcs[arc + Arc.TargetRows] + position * words;
    const residue = arcs[arc + Arc.Residues] + position;
    if ((rows[row + residues[residue]] & store.word(source, residues[residue])) !== 0) return true;
    for (let index = 0; index < words; index++) {
      if ((rows[row + index] & store.word(source, index)) === 0) continue;
      residues[residue] = index;
      return true;
    }
    return false;
  }

  private prune(store: Store, arc: number, index: number, unsupported: number): boolean {
    const target = this.arcs[arc + Arc.Target] as Var;
    this.queue.add(target);
    return store.removeBits(target, index, unsupported, this.arcs[arc + Arc.Member]);
  }
}
