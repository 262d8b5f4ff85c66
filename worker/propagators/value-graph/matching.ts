import { clearBit, hasBit, lowestBit, positionAt, withoutLowestBit } from "../../engine/bits.ts";
import type { Notebook } from "../../engine/reasons/notebook.ts";
import { Components } from "./components.ts";
import type { Finding } from "./evidence.ts";
import { firstCommon } from "./rows.ts";
import type { ValueGraph } from "./value-graph.ts";

/**
 * A matching of items to values, over rows that have been read. Each run starts from the pairs of the last one
 * that are still possible, so it needs no trail, and repairs the rest by breadth-first search on words.
 */
export class Matching implements Finding {
  readonly components: Components;
  /** An item's value, as a number of the graph. It is a mere hint until the item is matched in this run. */
  readonly mates: Int32Array;
  /** The items that the latest failed `augment` reached. They have one value fewer than their number. */
  readonly reached: Int32Array;
  reachedCount = 0;
  private readonly owners: Int32Array;
  private readonly free: Int32Array;
  /** Matched values that no search has been through. Those of a failed search are dead ends for good. */
  private readonly unseen: Int32Array;
  private readonly alive: Int32Array;
  private readonly parents: Int32Array;

  /** The `excluded` values are never matched. */
  constructor(
    private readonly graph: ValueGraph,
    private readonly excluded: Int32Array = new Int32Array(graph.words),
  ) {
    const { items, values, words } = graph;
    this.components = new Components(values.length, Math.min(items.length, values.length));
    this.mates = new Int32Array(items.length);
    this.reached = new Int32Array(items.length);
    this.parents = new Int32Array(items.length);
    this.owners = new Int32Array(values.length);
    this.free = new Int32Array(words);
    this.unseen = new Int32Array(words);
    this.alive = new Int32Array(words);
  }

  reset(): void {
    const { free, alive, excluded } = this;
    for (let w = 0; w < free.length; w++) free[w] = alive[w] = ~excluded[w];
  }

  /** Gives an item its earlier value, if it can still have it. */
  resume(i: number): boolean {
    const value = this.mates[i];
    if (!hasBit(this.graph.rows, i * this.graph.words, value) || !hasBit(this.free, 0, value)) return false;
    clearBit(this.free, 0, value);
    this.owners[value] = i;
    return true;
  }

  /** Matches one more item, moving others as needed, if that is possible. */
  augment(root: number): boolean {
    const { reached, unseen, free, alive, owners, parents } = this;
    const { rows, words } = this.graph;
    for (let w = 0; w < words; w++) unseen[w] = alive[w];
    reached[0] = root;
    let end = 1;
    for (let at = 0; at < end; at++) {
      const i = reached[at];
      const value = firstCommon(rows, i * words, free);
      if (value >= 0) return this.flip(root, i, value);
      for (let w = 0; w < words; w++) {
        const fresh = rows[i * words + w] & unseen[w];
        unseen[w] ^= fresh;
        for (let rest = fresh; rest !== 0; rest = withoutLowestBit(rest))
          parents[(reached[end++] = owners[positionAt(w, lowestBit(rest))])] = i;
      }
    }
    for (let w = 0; w < words; w++) alive[w] = unseen[w];
    this.reachedCount = end;
    return false;
  }

  /** Whether a matched item is in every maximum matching. */
  isEssential(i: number): boolean {
    return hasBit(this.alive, 0, this.mates[i]);
  }

  /** Afterwards, an essential item has a value in some maximum matching exactly if it is in its mate's component. */
  findComponents(): void {
    const { components, free, alive } = this;
    for (let w = 0; w < free.length; w++) {
      components.ground[w] = free[w];
      components.unvisited[w] = alive[w] & ~free[w];
    }
    components.find(this.graph.rows, this.owners);
  }

  /** Where the component of an essential item starts in `components.sets`. */
  allowedFor(i: number): number {
    return this.components.componentOf[this.mates[i]] * this.graph.words;
  }

  /** Each matched value, then its item. */
  writeTo(notebook: Notebook): void {
    const { free, excluded, owners } = this;
    for (let w = 0; w < free.length; w++) {
      for (let rest = ~(free[w] | excluded[w]); rest !== 0; rest = withoutLowestBit(rest)) {
        const value = positionAt(w, lowestBit(rest));
        notebook.write(value);
        notebook.write(owners[value]);
      }
    }
  }

  private flip(root: number, last: number, freeValue: number): true {
    const { mates, owners, parents } = this;
    clearBit(this.free, 0, freeValue);
    for (let i = last, value = freeValue; ; i = parents[i]) {
      const released = mates[i];
      mates[i] = value;
      owners[value] = i;
      if (i === root) return true;
      value = released;
    }
  }
}
