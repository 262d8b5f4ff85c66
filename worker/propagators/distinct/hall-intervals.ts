import type { Explanation } from "../../engine/reasons/explanation.ts";
import type { Fact } from "../../engine/reasons/fact.ts";
import type { Store } from "../../engine/store.ts";
import { NO_ITEM } from "../value-graph/evidence.ts";
import type { Items } from "../value-graph/items.ts";

const enum Field {
  Item,
  Sign,
  End,
}

/**
 * The reasons of `DifferentByBounds`. Only the end of an interval is noted; its start is found again, as the
 * nearest one that will do. O(n). With a sign of -1, all of this speaks of the negated items.
 */
export class HallIntervals {
  /** How many items within the end start so far below it. */
  private readonly counts: Int32Array;
  private sign = 1;

  constructor(private readonly items: Items) {
    this.counts = new Int32Array(items.length);
  }

  /** For an item pushed past a full interval or, with no item, for an overfull one. */
  detailFor({ notebook }: Store, item: number, sign: number, end: number): number {
    if (notebook === undefined) return 0;
    const note = notebook.begin();
    notebook.write(item);
    notebook.write(sign);
    notebook.write(end);
    return note;
  }

  explain({ detail }: Fact, because: Explanation): void {
    const { notebook } = because;
    const pushed = notebook.read(detail, Field.Item);
    const end = notebook.read(detail, Field.End);
    this.sign = notebook.read(detail, Field.Sign);
    const start = this.startOf(because, pushed, end);
    let needed = end - start + (pushed === NO_ITEM ? 2 : 1);
    if (pushed !== NO_ITEM) this.explainBound(because, pushed, this.sign, start);
    for (let i = 0; needed > 0; i++) {
      if (i === pushed || this.high(because, i) > end || this.low(because, i) < start) continue;
      this.explainBound(because, i, this.sign, start);
      this.explainBound(because, i, 0 - this.sign, 0 - end);
      needed--;
    }
  }

  private startOf(because: Explanation, pushed: number, end: number): number {
    const { counts } = this;
    counts.fill(0);
    for (let i = 0; i < counts.length; i++) {
      if (i === pushed || this.high(because, i) > end) continue;
      const distance = end - this.low(because, i);
      if (distance < counts.length) counts[distance]++;
    }
    const excess = pushed === NO_ITEM ? 1 : 0;
    const leastDistance = pushed === NO_ITEM ? 0 : end - this.low(because, pushed);
    for (let distance = 0, inside = 0; distance < counts.length; distance++) {
      inside += counts[distance];
      if (distance >= leastDistance && inside > distance + excess) return end - distance;
    }
    throw new Error("a noted Hall interval was not full");
  }

  private low(because: Explanation, i: number): number {
    return this.leastOf(because, i, this.sign);
  }

  private high(because: Explanation, i: number): number {
    return 0 - this.leastOf(because, i, 0 - this.sign);
  }

  private leastOf(because: Explanation, i: number, sign: number): number {
    const x = this.items.variables[i];
    return sign * ((sign > 0 ? because.min(x) : because.max(x)) + this.items.offsets[i]);
  }

  /** `sign × item ≥ least`. */
  private explainBound(because: Explanation, i: number, sign: number, least: number): void {
    const { variables, offsets } = this.items;
    if (sign > 0) because.atLeast(variables[i], least - offsets[i]);
    else because.atMost(variables[i], 0 - least - offsets[i]);
  }
}
