import { complementOf, sizeOf, valuesOf, type Ranges } from "../../../shared/model/ranges.ts";
import {
  bitCount,
  bitsFrom,
  bitsUpTo,
  highestBit,
  lowestBit,
  positionAt,
  setBit,
  withoutLowestBit,
  wordOf,
  wordsFor,
} from "../bits.ts";
import { IntStack, withRoom } from "../int-stack.ts";
import { Kind, type Var } from "../variable.ts";
import { Domains } from "./domains.ts";
import { Holes } from "./holes.ts";
import { Ranks } from "./ranks.ts";

/** Above this span, a domain that is more than half holes is indexed by rank. */
const RANKED_SPAN = 64;

const enum Bits {
  BothTruthValues = 0b11,
}

/**
 * Creates, shrinks and restores domains. A variable saves itself the first time that it changes on a
 * level: an SVar copies its words, an LVar marks its delta list, an RVar keeps its bounds, and a BVar
 * saves nothing but the fact that it changed.
 */
export class ReversibleDomains extends Domains {
  private wordsInUse = 0;
  private readonly rankTables = new Map<string, Ranks>();
  private readonly saved = new IntStack();
  private readonly savedMarks = new IntStack();
  /** Changes with each level entered or left, and is noted by each variable that has saved itself since. */
  era = 0;
  /** Marks the commonest domain, which has a short path of its own: an SVar of one word, indexed by value. */
  private isOneWord = new Uint8Array(16);
  private savedIn = new Int32Array(16);

  /** The number of open levels; 0 at the root. */
  get depth(): number {
    return this.savedMarks.length;
  }

  /** A BVar if it is within 0 and 1. Otherwise an RVar, until `giveBits` makes it something else. */
  newVariable(domain: Ranges): Var {
    const x = this.variableCount++ as Var;
    this.makeRoom(this.variableCount);
    const min = domain[0][0];
    const max = domain[domain.length - 1][1];
    this.setBounds(x, min, max);
    this.sizes[x] = sizeOf(domain);
    this.kinds[x] = Kind.Range;
    this.ranks.push(undefined);
    this.holes.push(undefined);
    if (min >= 0 && max <= 1) {
      this.kinds[x] = Kind.Boolean;
      this.allocateBits(x, 0, 2);
      this.bits[this.firstWords[x]] = (1 << min) | (1 << max);
    } else if (domain.length > 1) {
      for (const [first, last] of complementOf(domain, min, max)) this.holesOf(x).add(first, last);
    }
    return x;
  }

  /** Turns an RVar into an SVar or an LVar. Only at the root. */
  giveBits(x: Var, kind: Kind.Bitset | Kind.List): void {
    const domain = this.rangesOf(x);
    const span = this.max(x) - this.min(x) + 1;
    const isSparse = span > RANKED_SPAN && 2 * this.size(x) < span;
    if (isSparse) this.ranks[x] = this.ranksFor(domain);
    this.allocateBits(x, this.min(x), isSparse ? this.size(x) : span);
    const positions = valuesOf(domain).map((value) => this.positionFrom(x, value));
    for (const position of positions) setBit(this.bits, this.firstWords[x], position);
    if (kind === Kind.List) this.listAddresses[x] = this.lists.create(this.positionCounts[x], positions);
    this.kinds[x] = kind;
    this.isOneWord[x] = Number(kind === Kind.Bitset && this.wordCount(x) === 1 && !isSparse);
    this.holes[x] = undefined;
  }

  pushLevel(): void {
    this.savedMarks.push(this.saved.length);
    this.era = (this.era + 1) | 0;
  }

  popLevel(): void {
    const mark = this.savedMarks.pop();
    while (this.saved.length > mark) this.restore(this.saved.pop() as Var);
    this.era = (this.era + 1) | 0;
  }

  protected makeRoom(count: number): void {
    if (count <= this.sizes.length) return;
    this.sizes = withRoom(this.sizes, count);
    const room = this.sizes.length;
    this.bounds = withRoom(this.bounds, 2 * room);
    this.kinds = withRoom(this.kinds, room);
    this.firstWords = withRoom(this.firstWords, room);
    this.positionCounts = withRoom(this.positionCounts, room);
    this.origins = withRoom(this.origins, room);
    this.listAddresses = withRoom(this.listAddresses, room);
    this.isOneWord = withRoom(this.isOneWord, room);
    this.savedIn = withRoom(this.savedIn, room);
  }

  /** Fixes an unfixed BVar. */
  protected decide(x: Var, truth: number): void {
    if (this.depth > 0) this.saved.push(x);
    this.setBounds(x, truth, truth);
    this.sizes[x] = 1;
    this.bits[this.firstWords[x]] = 1 << truth;
  }

  /** Removes `first..last`, which lie within the bounds and leave out at least one of them. Not for a BVar. */
  protected erase(x: Var, first: number, last: number): void {
    if (this.isOneWord[x] === 0) return this.eraseFromWide(x, first, last);
    const origin = this.origins[x];
    this.eraseFromWord(x, bitsFrom(first - origin) & bitsUpTo(last - origin));
  }

  private eraseFromWide(x: Var, first: number, last: number): void {
    this.save(x);
    if (this.kinds[x] === Kind.Range) return this.eraseFromRange(x, first, last);
    const from = this.positionFrom(x, first);
    const to = last === this.max(x) ? this.maxPosition(x) : this.positionFrom(x, last + 1) - 1;
    const lastWord = wordOf(to);
    let mask = bitsFrom(from);
    for (let index = wordOf(from); index < lastWord; index++, mask = -1) this.clearBits(x, index, mask);
    this.clearBits(x, lastWord, mask & bitsUpTo(to));
    if (first === this.min(x)) this.bounds[x << 1] = this.valueAt(x, this.presentFrom(x, to + 1));
    else if (last === this.max(x)) this.bounds[(x << 1) | 1] = this.valueAt(x, this.presentUpTo(x, from - 1));
  }

  /** Removes bits of one word, leaving at least one value. Not for a BVar. */
  protected eraseBits(x: Var, index: number, mask: number): void {
    if (this.isOneWord[x] === 1) return this.eraseFromWord(x, mask);
    this.save(x);
    this.clearBits(x, index, mask);
    const min = this.presentFrom(x, this.minPosition(x));
    const max = this.presentUpTo(x, this.maxPosition(x));
    this.setBounds(x, this.valueAt(x, min), this.valueAt(x, max));
  }

  private eraseFromWord(x: Var, mask: number): void {
    const word = this.bits[this.firstWords[x]];
    if (this.isFirstChange(x)) {
      const at = this.saved.extend(2);
      this.saved.items[at] = word;
      this.saved.items[at + 1] = x;
    }
    this.setWord(x, word & ~mask);
  }

  private setWord(x: Var, word: number): void {
    const origin = this.origins[x];
    this.bits[this.firstWords[x]] = word;
    this.sizes[x] = bitCount(word);
    this.setBounds(x, origin + lowestBit(word), origin + highestBit(word));
  }

  private isFirstChange(x: Var): boolean {
    if (this.savedIn[x] === this.era) return false;
    this.savedIn[x] = this.era;
    return this.depth > 0;
  }

  private eraseFromRange(x: Var, first: number, last: number): void {
    const holes = this.holes[x];
    if (first === this.min(x)) {
      this.bounds[x << 1] = holes === undefined ? last + 1 : holes.skipUp(last + 1);
    } else if (last === this.max(x)) {
      this.bounds[(x << 1) | 1] = holes === undefined ? first - 1 : holes.skipDown(first - 1);
    } else {
      this.sizes[x] -= this.holesOf(x).add(first, last);
      return;
    }
    this.sizes[x] -= last - first + 1 - (holes === undefined ? 0 : holes.countBetween(first, last));
  }

  private clearBits(x: Var, index: number, mask: number): void {
    const at = this.firstWords[x] + index;
    const removed = this.bits[at] & mask;
    this.bits[at] ^= removed;
    this.sizes[x] -= bitCount(removed);
    if (this.kinds[x] !== Kind.List) return;
    for (let rest = removed; rest !== 0; rest = withoutLowestBit(rest)) {
      this.lists.remove(this.listAddresses[x], positionAt(index, lowestBit(rest)));
    }
  }

  private save(x: Var): void {
    if (!this.isFirstChange(x)) return;
    const { saved } = this;
    const kind = this.kinds[x];
    if (kind === Kind.Bitset) {
      const last = wordOf(this.maxPosition(x));
      for (let index = wordOf(this.minPosition(x)); index <= last; index++) saved.push(this.word(x, index));
    } else {
      saved.push(kind === Kind.List ? this.lists.mark(this.listAddresses[x]) : (this.holes[x]?.count ?? 0));
    }
    const at = saved.extend(4);
    saved.items[at] = this.sizes[x];
    saved.items[at + 1] = this.max(x);
    saved.items[at + 2] = this.min(x);
    saved.items[at + 3] = x;
  }

  private restore(x: Var): void {
    if (this.isOneWord[x] === 1) this.setWord(x, this.saved.pop());
    else if (this.kinds[x] === Kind.Boolean) this.setWord(x, Bits.BothTruthValues);
    else this.restoreWide(x);
  }

  private restoreWide(x: Var): void {
    const { saved } = this;
    const kind = this.kinds[x];
    this.setBounds(x, saved.pop(), saved.pop());
    this.sizes[x] = saved.pop();
    if (kind === Kind.Bitset) {
      const first = wordOf(this.minPosition(x));
      const start = this.firstWords[x];
      for (let index = wordOf(this.maxPosition(x)); index >= first; index--)
        this.bits[start + index] = saved.pop();
    } else if (kind === Kind.List) {
      this.lists.restore(this.listAddresses[x], saved.pop(), this.bits, this.firstWords[x]);
    } else {
      const holeCount = saved.pop();
      this.holes[x]?.undoTo(holeCount);
    }
  }

  private setBounds(x: Var, min: number, max: number): void {
    this.bounds[x << 1] = min;
    this.bounds[(x << 1) | 1] = max;
  }

  private holesOf(x: Var): Holes {
    return (this.holes[x] ??= new Holes());
  }

  private allocateBits(x: Var, origin: number, positionCount: number): void {
    this.origins[x] = origin;
    this.positionCounts[x] = positionCount;
    this.firstWords[x] = this.wordsInUse;
    this.wordsInUse += wordsFor(positionCount);
    this.bits = withRoom(this.bits, this.wordsInUse);
  }

  private ranksFor(domain: Ranges): Ranks {
    const key = domain.join();
    const ranks =
      this.rankTables.get(key) ?? new Ranks(this.rankTables.size, Int32Array.from(valuesOf(domain)));
    this.rankTables.set(key, ranks);
    return ranks;
  }
}
