import { bitOf, bitsFrom, bitsUpTo, lowestBit, positionAt, withoutLowestBit, wordOf } from "../bits.ts";
import type { Domains } from "../domains/domains.ts";
import { Kind, maximumOf, minimumOf, negation, type Literal, type Var } from "../variable.ts";
import type { Implications } from "./implications.ts";
import { Steps, type Step } from "./steps.ts";

/** What never changes about a variable: how its positions stand for values. */
export type Layouts = Pick<
  Domains,
  "kind" | "hasBits" | "isRanked" | "positionCount" | "wordCount" | "valueAt" | "positionOf" | "positionFrom"
>;

/** The domains as they stood just before one step. A bound costs one look for each move since it was last asked for. */
export class PastDomains {
  readonly layouts: Layouts;
  /** The first step that has not yet happened. */
  protected now: Step = 0;
  /** For each bound, where the last look back ended. It may be stale, and is checked before use. */
  private readonly bookmarks: Int32Array;

  constructor(
    protected readonly present: Domains,
    protected readonly steps: Implications,
  ) {
    this.layouts = present;
    this.bookmarks = new Int32Array(steps.rootBounds.length);
  }

  min(x: Var): number {
    return this.boundThen(minimumOf(x), this.present.min(x));
  }

  max(x: Var): number {
    return this.boundThen(maximumOf(x), this.present.max(x));
  }

  /** An atom that the root's bounds imply is free to use. */
  rootMin(x: Var): number {
    return this.steps.rootBounds[minimumOf(x)];
  }

  rootMax(x: Var): number {
    return this.steps.rootBounds[maximumOf(x)];
  }

  isFixed(x: Var): boolean {
    return this.present.isFixed(x) && this.min(x) === this.max(x);
  }

  isTrue(literal: Literal): boolean {
    return this.present.isTrue(literal) && this.steps.latest(literal) < this.now;
  }

  isFalse(literal: Literal): boolean {
    return this.isTrue(negation(literal));
  }

  contains(x: Var, value: number): boolean {
    if (this.present.contains(x, value)) return true;
    if (value < this.min(x) || value > this.max(x)) return false;
    const hole = this.steps.holeStep(x, value);
    return hole === Steps.None ? !this.steps.isRootHole(x, value) : hole >= this.now;
  }

  /** The least value above the given one, or else some number above the maximum. */
  next(x: Var, value: number): number {
    const max = this.max(x);
    const from = Math.max(value + 1, this.min(x));
    if (from > max) return from;
    return this.present.hasBits(x) ? this.firstByBits(x, from, max) : this.firstPastHoles(x, from, max);
  }

  /** One word of the positions of a variable that has bits. */
  word(x: Var, index: number): number {
    const { present, steps } = this;
    const first = present.positionFrom(x, this.min(x));
    const last = present.positionFrom(x, this.max(x));
    if (index < wordOf(first) || index > wordOf(last)) return 0;
    let word = steps.rootBits[present.firstWord(x) + index];
    if (index === wordOf(first)) word &= bitsFrom(first);
    if (index === wordOf(last)) word &= bitsUpTo(last);
    if (present.kind(x) === Kind.Boolean) return word;
    for (let gone = word & ~present.word(x, index); gone !== 0; gone = withoutLowestBit(gone)) {
      const hole = steps.holeStepAt(x, positionAt(index, lowestBit(gone)));
      if (hole !== Steps.None && hole < this.now) word ^= bitOf(lowestBit(gone));
    }
    return word;
  }

  /** One word of the positions that a variable with bits has at the root. */
  rootWord(x: Var, index: number): number {
    return this.steps.rootBits[this.present.firstWord(x) + index];
  }

  /** The first move of a bound that has not yet happened, or else its latest. */
  protected upcomingMove(bound: number): Step {
    const latest = this.steps.latest(bound);
    return latest < this.now || this.steps.previous(latest) < this.now
      ? latest
      : this.lookBack(bound, latest);
  }

  /** A conflict is explained backwards. From the latest move each time, a bound that crept would take quadratic time. */
  private lookBack(bound: number, latest: Step): Step {
    const { steps, now, bookmarks } = this;
    const mark = bookmarks[bound];
    const isOfUse =
      mark >= now &&
      mark < latest &&
      steps.isBound(mark) &&
      minimumOf(steps.variable(mark)) + steps.kind(mark) === bound;
    let step = isOfUse ? mark : latest;
    while (steps.previous(step) >= now) step = steps.previous(step);
    return (bookmarks[bound] = step);
  }

  private boundThen(bound: number, latest: number): number {
    const move = this.upcomingMove(bound);
    return move < this.now ? latest : this.steps.before(move);
  }

  private firstByBits(x: Var, from: number, max: number): number {
    const { present, steps } = this;
    if (present.kind(x) === Kind.Boolean) return from;
    const start = present.positionFrom(x, from);
    const last = present.positionFrom(x, max);
    for (let index = wordOf(start), mask = bitsFrom(start); index <= wordOf(last); index++, mask = -1) {
      for (let rest = this.rootWord(x, index) & mask; rest !== 0; rest = withoutLowestBit(rest)) {
        const position = positionAt(index, lowestBit(rest));
        const hole = steps.holeStepAt(x, position);
        if (hole === Steps.None || hole >= this.now) return present.valueAt(x, position);
      }
    }
    return max + 1;
  }

  private firstPastHoles(x: Var, from: number, max: number): number {
    const { present, steps } = this;
    let value = from;
    while (value <= max && !this.contains(x, value)) {
      const hole = steps.holeStep(x, value);
      value = (hole === Steps.None ? present.endOfHole(x, value) : steps.value(hole)) + 1;
    }
    return value;
  }
}
