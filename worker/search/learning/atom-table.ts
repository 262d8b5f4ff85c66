import { IntStack, withRoom } from "../../engine/int-stack.ts";
import type { AtomLiteral } from "../../engine/reasons/clause-sink.ts";
import { Atom } from "../../engine/reasons/fact.ts";
import type { Implications } from "../../engine/reasons/implications.ts";
import { maximumOf, minimumOf, type Var } from "../../engine/variable.ts";
import type { Claim } from "../claim.ts";

/** One value of a variable, with the literals of `x ≥ value` and `x = value`. */
export const enum Entry {
  Value,
  AtLeast,
  Equals,
  Length,
}

/** No atom has been made. The literal 0 belongs to a variable, so no entry can hold it. */
export const NO_LITERAL = 0 as AtomLiteral;

const enum Limit {
  /** A domain up to this span has an entry for every value, so finding one needs no search. */
  DenseSpan = 96,
  /** From this span on, reasons seldom name the same bound twice. */
  VastSpan = 1 << 20,
  FirstRoom = 4,
}

/**
 * Numbers the atoms that clauses mention. A BVar is its own atom. Any other is made when first asked for,
 * so a wide domain costs only as much as what has been learnt about it.
 */
export class AtomTable {
  /** Atoms below this are the store's variables. This one always holds. */
  readonly alwaysTrue: number;
  count: number;
  /** Each variable's entries, by value, from `start` up to `end`. It is replaced when it grows. */
  entries = new Int32Array(1 << 10);
  private entriesInUse = 0;
  private readonly starts: Int32Array;
  private readonly ends: Int32Array;
  private readonly limits: Int32Array;
  /** Twice the variable, plus one for an equality. */
  private subjects: Int32Array;
  private values: Int32Array;
  private readonly unused = new IntStack();

  constructor(
    variableCount: number,
    private readonly steps: Implications,
  ) {
    this.alwaysTrue = variableCount;
    this.count = variableCount + 1;
    this.starts = new Int32Array(variableCount);
    this.ends = new Int32Array(variableCount);
    this.limits = new Int32Array(variableCount);
    this.subjects = Int32Array.from({ length: this.count }, (_, x) => x << 1);
    this.values = new Int32Array(this.count).fill(1);
  }

  isBoolean(atom: number): boolean {
    return atom < this.alwaysTrue;
  }

  variable(atom: number): Var {
    return (this.subjects[atom] >> 1) as Var;
  }

  /** Any other atom is `x ≥ value`; for a BVar, `x ≥ 1`. */
  isEquality(atom: number): boolean {
    return (this.subjects[atom] & 1) === 1;
  }

  value(atom: number): number {
    return this.values[atom];
  }

  claimOf(literal: AtomLiteral): Claim {
    const atom = literal >> 1;
    const isNegated = literal & 1;
    const x = this.variable(atom);
    if (this.isEquality(atom)) return { kind: Atom.Equals + isNegated, x, value: this.values[atom] };
    return { kind: Atom.AtLeast + isNegated, x, value: this.values[atom] - isNegated };
  }

  start(x: Var): number {
    return this.starts[x];
  }

  end(x: Var): number {
    return this.ends[x];
  }

  /** The variable's first entry from this value up, or its `end`. */
  from(x: Var, value: number): number {
    const { entries } = this;
    const start = this.starts[x];
    const end = this.ends[x];
    if (start === end || value <= entries[start]) return start;
    const ifDense = start + Entry.Length * (value - entries[start]);
    if (ifDense < end && entries[ifDense] === value) return ifDense;
    let low = 0;
    for (let high = ((end - start) / Entry.Length) | 0; low < high;) {
      const middle = (low + high) >> 1;
      if (entries[start + Entry.Length * middle] < value) low = middle + 1;
      else high = middle;
    }
    return start + Entry.Length * low;
  }

  find(x: Var, value: number, field: Entry): AtomLiteral {
    const at = this.from(x, value);
    return (
      at < this.ends[x] && this.entries[at] === value ? this.entries[at + field] : NO_LITERAL
    ) as AtomLiteral;
  }

  /** For an atom that `find` does not know, and that the root leaves open. */
  create(x: Var, value: number, field: Entry): AtomLiteral {
    const atom = this.unused.length > 0 ? this.unused.pop() : this.count++;
    this.subjects = withRoom(this.subjects, this.count);
    this.values = withRoom(this.values, this.count);
    this.subjects[atom] = (x << 1) | Number(field === Entry.Equals);
    this.values[atom] = value;
    const at = this.entryFor(x, value);
    return (this.entries[at + field] = atom << 1) as AtomLiteral;
  }

  /** Whether the variable has so few values that all its atoms may be made. */
  isNarrow(x: Var): boolean {
    return this.rootSpan(x) < Limit.DenseSpan;
  }

  /**
   * The bound to name where `needed` would do and `held` holds. On a vast domain it is the weakest between them that
   * has an entry, since an entry for each bound that was ever needed would be passed by every move of that bound.
   */
  boundToName(x: Var, kind: Atom, needed: number, held: number): number {
    if (this.rootSpan(x) < Limit.VastSpan) return needed;
    if (kind === Atom.AtLeast) {
      const at = this.from(x, needed);
      return at < this.ends[x] && this.entries[at] <= held ? this.entries[at] : needed;
    }
    // The atom of `x ≤ v` is in the entry of `v + 1`.
    const at = this.from(x, needed + 2) - Entry.Length;
    return at >= this.starts[x] && this.entries[at] > held ? this.entries[at] - 1 : needed;
  }

  /** Frees the atoms of wide variables that `release` lets go. */
  sweep(release: (atom: number) => boolean): void {
    const { entries } = this;
    for (let x = 0 as Var; x < this.alwaysTrue; x++) {
      if (this.starts[x] === this.ends[x] || this.isNarrow(x)) continue;
      let kept = this.starts[x];
      for (let at = kept; at < this.ends[x]; at += Entry.Length) {
        this.sweepField(at + Entry.AtLeast, release);
        this.sweepField(at + Entry.Equals, release);
        if (entries[at + Entry.AtLeast] === NO_LITERAL && entries[at + Entry.Equals] === NO_LITERAL) continue;
        entries.copyWithin(kept, at, at + Entry.Length);
        kept += Entry.Length;
      }
      this.ends[x] = kept;
    }
  }

  private rootSpan(x: Var): number {
    const { rootBounds } = this.steps;
    return rootBounds[maximumOf(x)] - rootBounds[minimumOf(x)];
  }

  private sweepField(at: number, release: (atom: number) => boolean): void {
    const literal = this.entries[at];
    if (literal === NO_LITERAL || !release(literal >> 1)) return;
    this.unused.push(literal >> 1);
    this.entries[at] = NO_LITERAL;
  }

  private entryFor(x: Var, value: number): number {
    if (this.limits[x] === 0 && this.isNarrow(x)) this.enterEveryValue(x);
    let at = this.from(x, value);
    if (at < this.ends[x] && this.entries[at] === value) return at;
    if (this.ends[x] === this.limits[x]) {
      this.move(x, Math.max(Entry.Length * Limit.FirstRoom, 2 * (this.ends[x] - this.starts[x])));
      at = this.from(x, value);
    }
    this.entries.copyWithin(at + Entry.Length, at, this.ends[x]).fill(NO_LITERAL, at, at + Entry.Length);
    this.entries[at + Entry.Value] = value;
    this.ends[x] += Entry.Length;
    return at;
  }

  private enterEveryValue(x: Var): void {
    const min = this.steps.rootBounds[minimumOf(x)];
    const max = this.steps.rootBounds[maximumOf(x)];
    this.move(x, Entry.Length * (max - min + 1));
    for (let value = min; value <= max; value++, this.ends[x] += Entry.Length)
      this.entries[this.ends[x] + Entry.Value] = value;
  }

  private move(x: Var, room: number): void {
    const start = this.entriesInUse;
    this.entriesInUse += room;
    this.entries = withRoom(this.entries, this.entriesInUse).copyWithin(start, this.starts[x], this.ends[x]);
    this.ends[x] += start - this.starts[x];
    this.starts[x] = start;
    this.limits[x] = start + room;
  }
}
