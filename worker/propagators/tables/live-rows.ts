import { wordsFor } from "../../engine/bits.ts";
import type { Cell, Trail } from "../../engine/trail.ts";

/** A reversible sparse bit set: the rows of a table that are still valid. Empty words cost nothing. */
export class LiveRows {
  readonly wordCount: number;
  private readonly words: Cell;
  /** The indices of the words, those that are not empty first. */
  private readonly order: Int32Array;
  private readonly liveWords: Cell;
  private readonly mask: Int32Array;

  constructor(
    private readonly trail: Trail,
    rowCount: number,
  ) {
    this.wordCount = wordsFor(rowCount);
    this.words = trail.newCells(this.wordCount, -1);
    trail.set(this.words + this.wordCount - 1, -1 >>> (32 * this.wordCount - rowCount));
    this.order = new Int32Array(this.wordCount).map((_, index) => index);
    this.liveWords = trail.newCell(this.wordCount);
    this.mask = new Int32Array(this.wordCount);
  }

  get isEmpty(): boolean {
    return this.trail.get(this.liveWords) === 0;
  }

  /** Keeps, or else drops, the rows in the masks of the first `count` positions. Tells whether any row went. */
  filter(masks: Int32Array, positions: Int32Array, count: number, keep: boolean): boolean {
    const { order, mask, wordCount } = this;
    const live = this.trail.get(this.liveWords);
    const first = positions[0] * wordCount;
    for (let i = 0; i < live; i++) mask[i] = masks[first + order[i]];
    for (let each = 1; each < count; each++) {
      const start = positions[each] * wordCount;
      for (let i = 0; i < live; i++) mask[i] |= masks[start + order[i]];
    }
    return this.applyMask(live, keep ? 0 : -1);
  }

  /** Whether one word holds a row of the mask that starts at `masks[start]`. */
  meetsAt(masks: Int32Array, start: number, index: number): boolean {
    return (this.trail.get(this.words + index) & masks[start + index]) !== 0;
  }

  /** A word that holds a row of the mask, or -1. */
  findMeeting(masks: Int32Array, start: number): number {
    const { order } = this;
    for (let i = this.trail.get(this.liveWords) - 1; i >= 0; i--)
      if (this.meetsAt(masks, start, order[i])) return order[i];
    return -1;
  }

  private applyMask(liveBefore: number, flip: number): boolean {
    const { order, mask, trail, words } = this;
    let live = liveBefore;
    let changed = false;
    for (let i = live - 1; i >= 0; i--) {
      const index = order[i];
      const word = trail.get(words + index);
      const kept = word & (mask[i] ^ flip);
      if (kept === word) continue;
      trail.set(words + index, kept);
      changed = true;
      if (kept !== 0) continue;
      order[i] = order[--live];
      order[live] = index;
    }
    if (live < liveBefore) trail.set(this.liveWords, live);
    return changed;
  }
}
