import { lowestBit, positionAt, withoutLowestBit } from "./bits.ts";
import type { Store } from "./store.ts";
import type { Cell } from "./trail.ts";
import type { Var } from "./variable.ts";

/** Tells one propagator which positions a variable with bits has lost since it last asked. */
export class DomainDelta {
  private readonly seenWords: Cell;

  /** At first, every position counts as present, or only those of `watched`. */
  constructor(
    store: Store,
    private readonly x: Var,
    watched?: Int32Array,
  ) {
    const words = store.wordCount(x);
    const spareBits = 32 * words - store.positionCount(x);
    this.seenWords = store.trail.newCells(words, -1);
    store.trail.set(this.seenWords + words - 1, -1 >>> spareBits);
    watched?.forEach((word, index) => store.trail.set(this.seenWords + index, word));
  }

  /** Writes the lost positions, and gives their number. */
  takeRemoved(store: Store, into: Int32Array): number {
    const { x, seenWords } = this;
    const { trail } = store;
    let count = 0;
    for (let index = 0, words = store.wordCount(x); index < words; index++) {
      const seen = trail.get(seenWords + index);
      const lost = seen & ~store.word(x, index);
      if (lost === 0) continue;
      trail.set(seenWords + index, seen ^ lost);
      for (let rest = lost; rest !== 0; rest = withoutLowestBit(rest))
        into[count++] = positionAt(index, lowestBit(rest));
    }
    return count;
  }

  /** Forgets the losses so far, as when the propagator made them itself. */
  catchUp(store: Store): void {
    const { x, seenWords } = this;
    for (let index = 0, words = store.wordCount(x); index < words; index++) {
      const seen = store.trail.get(seenWords + index);
      const kept = seen & store.word(x, index);
      if (kept !== seen) store.trail.set(seenWords + index, kept);
    }
  }
}
