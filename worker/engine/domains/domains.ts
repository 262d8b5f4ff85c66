import type { Range, Ranges } from "../../../shared/model/ranges.ts";
import {
  bitsFrom,
  bitsUpTo,
  hasBit,
  highestBit,
  lowestBit,
  positionAt,
  withoutLowestBit,
  wordOf,
  wordsFor,
} from "../bits.ts";
import { Kind, type Literal, type Var } from "../variable.ts";
import type { Holes } from "./holes.ts";
import type { Ranks } from "./ranks.ts";
import { Position, ValueLists } from "./value-lists.ts";

/**
 * Reads the domains of all variables. Bounds and size are plain loads whatever the kind.
 *
 * Every kind but RVar also has bits, one for each *position*: a value's distance from the initial
 * minimum or, in a sparse domain, its rank. Methods on positions and words need such a variable.
 */
export class Domains {
  variableCount = 0;
  /** Hot loops may read this directly, from `firstWord`. It is replaced when variables are added. */
  bits = new Int32Array(16);
  /** A variable's minimum, then its maximum. */
  protected bounds = new Int32Array(32);
  protected sizes = new Uint32Array(16);
  protected kinds = new Uint8Array(16);
  protected firstWords = new Int32Array(16);
  protected positionCounts = new Int32Array(16);
  protected origins = new Int32Array(16);
  protected listAddresses = new Int32Array(16);
  protected readonly ranks: (Ranks | undefined)[] = [];
  protected readonly holes: (Holes | undefined)[] = [];
  protected readonly lists = new ValueLists();

  min(x: Var): number {
    return this.bounds[x << 1];
  }

  max(x: Var): number {
    return this.bounds[(x << 1) | 1];
  }

  size(x: Var): number {
    return this.sizes[x];
  }

  isFixed(x: Var): boolean {
    return this.sizes[x] === 1;
  }

  /** Whether the domain has no holes. */
  isInterval(x: Var): boolean {
    return this.size(x) === this.max(x) - this.min(x) + 1;
  }

  kind(x: Var): Kind {
    return this.kinds[x];
  }

  /** A literal is the index of the bound that tells: a minimum of 1, or for a negation a maximum of 0. */
  isTrue(literal: Literal): boolean {
    return this.bounds[literal] !== (literal & 1);
  }

  isFalse(literal: Literal): boolean {
    return this.bounds[literal ^ 1] === (literal & 1);
  }

  contains(x: Var, value: number): boolean {
    if (value < this.min(x) || value > this.max(x)) return false;
    if (!this.hasBits(x)) return this.holes[x]?.covers(value) !== true;
    const ranks = this.ranks[x];
    if (ranks === undefined) return this.hasPosition(x, (value - this.origins[x]) | 0);
    const rank = ranks.from(value);
    return ranks.values[rank] === value && this.hasPosition(x, rank);
  }

  /** The least value above the given one. From the maximum on, it is some number above the maximum. */
  next(x: Var, value: number): number {
    if (value >= this.max(x)) return value + 1;
    if (value < this.min(x)) return this.min(x);
    if (!this.hasBits(x)) return this.holes[x]?.skipUp(value + 1) ?? value + 1;
    return this.valueAt(x, this.presentFrom(x, this.positionFrom(x, value + 1)));
  }

  /** The greatest value below the given one. From the minimum down, it is some number below the minimum. */
  previous(x: Var, value: number): number {
    if (value <= this.min(x)) return value - 1;
    if (value > this.max(x)) return this.max(x);
    if (!this.hasBits(x)) return this.holes[x]?.skipDown(value - 1) ?? value - 1;
    return this.valueAt(x, this.presentUpTo(x, this.positionFrom(x, value) - 1));
  }

  /** The least value, but for an LVar the head of its list. */
  first(x: Var): number {
    return this.kinds[x] === Kind.List
      ? this.valueAt(x, this.lists.head(this.listAddresses[x]))
      : this.min(x);
  }

  /** Allocates, so it is for compiling and not for search. */
  rangesOf(x: Var): Ranges {
    const max = this.max(x);
    if (this.isInterval(x)) return [[this.min(x), max]];
    const ranges: Range[] = [];
    for (let first = this.min(x); first <= max;) {
      let last = this.hasBits(x) ? first : this.endOfRun(x, first);
      while (last < max && this.contains(x, last + 1)) last++;
      ranges.push([first, last]);
      first = this.next(x, last);
    }
    return ranges;
  }

  /** Of an RVar: where the values that follow a present one without a hole end. */
  endOfRun(x: Var, value: number): number {
    return Math.min(this.max(x), (this.holes[x]?.nextHole(value) ?? Infinity) - 1);
  }

  /** Of an RVar: whether a value is missing other than by a bound. Holes stay when the bounds pass them. */
  isHole(x: Var, value: number): boolean {
    return this.holes[x]?.covers(value) === true;
  }

  /** Of an RVar: the last of the values that went missing together with this one. */
  endOfHole(x: Var, value: number): number {
    return this.holes[x]?.endOfHole(value) ?? value;
  }

  hasBits(x: Var): boolean {
    return this.kinds[x] !== Kind.Range;
  }

  /** Whether positions are ranks, so that shifting positions does not shift values. */
  isRanked(x: Var): boolean {
    return this.ranks[x] !== undefined;
  }

  positionCount(x: Var): number {
    return this.positionCounts[x];
  }

  wordCount(x: Var): number {
    return wordsFor(this.positionCounts[x]);
  }

  firstWord(x: Var): number {
    return this.firstWords[x];
  }

  word(x: Var, index: number): number {
    return this.bits[this.firstWords[x] + index];
  }

  hasPosition(x: Var, position: number): boolean {
    return hasBit(this.bits, this.firstWords[x], position);
  }

  valueAt(x: Var, position: number): number {
    const ranks = this.ranks[x];
    return ranks === undefined ? (this.origins[x] + position) | 0 : ranks.values[position];
  }

  /** The position of a value within the current bounds or, if it has none, of the next value that has. */
  positionFrom(x: Var, value: number): number {
    const ranks = this.ranks[x];
    return ranks === undefined ? (value - this.origins[x]) | 0 : ranks.from(value);
  }

  /** The position of any value, whether or not it is still present, or -1 if it has none. */
  positionOf(x: Var, value: number): number {
    if (value < this.origins[x] || value > this.valueAt(x, this.positionCounts[x] - 1)) return -1;
    const position = this.positionFrom(x, value);
    return this.valueAt(x, position) === value ? position : -1;
  }

  minPosition(x: Var): number {
    return this.positionFrom(x, this.min(x));
  }

  maxPosition(x: Var): number {
    return this.positionFrom(x, this.max(x));
  }

  /** Equal for variables whose positions stand for the same values, so that they can share tables. */
  layoutOf(x: Var): string {
    return this.isRanked(x) ? `#${this.ranks[x]?.id}` : `${this.origins[x]}+${this.positionCounts[x]}`;
  }

  /** Writes the present positions, an LVar's in list order, from `into[start]` on. Gives where they end. */
  listPositions(x: Var, into: Int32Array, start: number): number {
    let end = start;
    if (this.kinds[x] === Kind.List) {
      const { lists } = this;
      const list = this.listAddresses[x];
      for (let at = lists.head(list); at !== Position.None; at = lists.next(list, at)) into[end++] = at;
      return end;
    }
    const last = start + this.sizes[x];
    for (let index = wordOf(this.minPosition(x)); end < last; index++) {
      for (let rest = this.word(x, index); rest !== 0; rest = withoutLowestBit(rest)) {
        into[end++] = positionAt(index, lowestBit(rest));
      }
    }
    return end;
  }

  /** The first present position from this one up. There must be one. */
  protected presentFrom(x: Var, position: number): number {
    let index = wordOf(position);
    let word = this.word(x, index) & bitsFrom(position);
    while (word === 0) word = this.word(x, ++index);
    return positionAt(index, lowestBit(word));
  }

  /** The last present position from this one down. There must be one. */
  protected presentUpTo(x: Var, position: number): number {
    let index = wordOf(position);
    let word = this.word(x, index) & bitsUpTo(position);
    while (word === 0) word = this.word(x, --index);
    return positionAt(index, highestBit(word));
  }
}
