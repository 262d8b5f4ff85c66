import { lowestBit, positionAt, withoutLowestBit } from "../../engine/bits.ts";
import type { Explanation } from "../../engine/reasons/explanation.ts";
import type { Indices, Var } from "../../engine/variable.ts";

/** A growing set of the nodes that some nodes led to, by the arcs as they stood when a fact was inferred. */
export class Reach {
  private readonly isMember: Uint8Array;
  private readonly members: Int32Array;
  private size = 0;
  private explained = 0;

  constructor(
    private readonly successors: Indices<Var>,
    private readonly first: number,
  ) {
    this.isMember = new Uint8Array(successors.length);
    this.members = new Int32Array(successors.length);
  }

  clear(): void {
    while (this.size > 0) this.isMember[this.members[--this.size]] = 0;
    this.explained = 0;
  }

  /** Starts afresh, with a node that arcs may enter, and whose own arcs do not matter. */
  stopAt(node: number): void {
    this.clear();
    this.add(node);
    this.explained = 1;
  }

  /** Adds all that a node led to. Gives up, with false, on meeting `unwanted`. */
  spread(because: Explanation, from: number, unwanted: number): boolean {
    const { successors, members, first } = this;
    let at = this.size;
    for (this.add(from); at < this.size; at++) {
      const x = successors[members[at]];
      for (let value = because.min(x), max = because.max(x); value <= max; value = because.next(x, value)) {
        if (value - first === unwanted) return false;
        this.add(value - first);
      }
    }
    return true;
  }

  /** Says that no arc left the set, from the members that were added since the last call. */
  explainClosed(because: Explanation): void {
    for (; this.explained < this.size; this.explained++) {
      const x = this.successors[this.members[this.explained]];
      if (because.isFixed(x)) because.value(x);
      else if (because.layouts.hasBits(x)) this.explainMissingArcs(because, x);
      else because.domain(x);
    }
  }

  private explainMissingArcs(because: Explanation, x: Var): void {
    const { layouts } = because;
    for (let w = 0, words = layouts.wordCount(x); w < words; w++) {
      for (let rest = because.rootWord(x, w); rest !== 0; rest = withoutLowestBit(rest)) {
        const value = layouts.valueAt(x, positionAt(w, lowestBit(rest)));
        if (this.isMember[value - this.first] === 0) because.differs(x, value);
      }
    }
  }

  private add(node: number): void {
    if (this.isMember[node] === 1) return;
    this.isMember[node] = 1;
    this.members[this.size++] = node;
  }
}
