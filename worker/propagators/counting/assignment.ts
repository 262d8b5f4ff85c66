import { clearBit, hasBit, lowestBit, positionAt, setBit, withoutLowestBit } from "../../engine/bits.ts";
import type { Notebook } from "../../engine/reasons/notebook.ts";
import type { Finding } from "../value-graph/evidence.ts";
import { fillSet, firstCommon } from "../value-graph/rows.ts";
import type { ValueGraph } from "../value-graph/value-graph.ts";

const enum Link {
  None = -1,
}

/**
 * A value for every item, over rows that have been read, with each value's load within its limits: a feasible
 * flow. Each repair starts from the last assignment, so it needs no trail.
 */
export class Assignment implements Finding {
  readonly mates: Int32Array;
  readonly loads: Int32Array;
  /** The limits, which the caller writes. */
  readonly least: Int32Array;
  readonly most: Int32Array;
  /** After a failed repair, the values that its last search did not reach. */
  readonly unseen: Int32Array;
  /** Each value's items, as a linked list. */
  private readonly heads: Int32Array;
  private readonly nextItems: Int32Array;
  private readonly queue: Int32Array;
  /** The item that the search would move to a value. */
  private readonly movers: Int32Array;
  private readonly roomy: Int32Array;

  constructor(private readonly graph: ValueGraph) {
    const { items, values, words } = graph;
    this.mates = new Int32Array(items.length);
    this.nextItems = new Int32Array(items.length);
    this.loads = new Int32Array(values.length);
    this.least = new Int32Array(values.length);
    this.most = new Int32Array(values.length);
    this.heads = new Int32Array(values.length);
    this.queue = new Int32Array(values.length);
    this.movers = new Int32Array(values.length);
    this.unseen = new Int32Array(words);
    this.roomy = new Int32Array(words);
  }

  /** False if there is no assignment. */
  repair(): boolean {
    const { loads, least, most } = this;
    this.placeAll();
    for (let value = 0; value < loads.length; value++)
      while (loads[value] > most[value]) if (!this.shift(most)) return false;
    for (let value = 0; value < loads.length; value++)
      while (loads[value] < least[value]) if (!this.shift(least)) return false;
    return true;
  }

  /** Each item's value. */
  writeTo(notebook: Notebook): void {
    for (let i = 0; i < this.mates.length; i++) notebook.write(this.mates[i]);
  }

  /** Items that lost their value take one with room, or else any. */
  private placeAll(): void {
    const { mates, loads, most, roomy, unseen: anyValue, nextItems: homeless } = this;
    const { rows, words } = this.graph;
    let count = 0;
    for (let value = 0; value < loads.length; value++) loads[value] = 0;
    for (let i = 0; i < mates.length; i++) {
      if (hasBit(rows, i * words, mates[i]) && loads[mates[i]] < most[mates[i]]) loads[mates[i]]++;
      else homeless[count++] = i;
    }
    fillSet(roomy, -1);
    fillSet(anyValue, -1);
    while (count > 0) {
      const i = homeless[--count];
      let value = firstCommon(rows, i * words, roomy);
      for (; value >= 0 && loads[value] >= most[value]; value = firstCommon(rows, i * words, roomy))
        clearBit(roomy, 0, value);
      loads[(mates[i] = value >= 0 ? value : firstCommon(rows, i * words, anyValue))]++;
    }
  }

  /** Moves one unit from a value above its limit to one below, along a chain of items. */
  private shift(limits: Int32Array): boolean {
    const { queue, unseen, movers, loads, heads, nextItems } = this;
    const { rows, words } = this.graph;
    let end = this.startSearch(limits);
    for (let at = 0; at < end; at++) {
      for (let i = heads[queue[at]]; i !== Link.None; i = nextItems[i]) {
        for (let w = 0; w < words; w++) {
          const fresh = rows[i * words + w] & unseen[w];
          unseen[w] ^= fresh;
          for (let rest = fresh; rest !== 0; rest = withoutLowestBit(rest)) {
            const value = positionAt(w, lowestBit(rest));
            movers[(queue[end++] = value)] = i;
            if (loads[value] < limits[value]) return this.moveTowards(value);
          }
        }
      }
    }
    return false;
  }

  /** Queues the values above their limit, and gives their number. */
  private startSearch(limits: Int32Array): number {
    const { queue, unseen, movers, loads, heads, nextItems, mates } = this;
    let end = 0;
    fillSet(unseen, 0);
    for (let value = 0; value < loads.length; value++) {
      heads[value] = movers[value] = Link.None;
      if (loads[value] > limits[value]) queue[end++] = value;
      else setBit(unseen, 0, value);
    }
    for (let i = 0; i < mates.length; i++) {
      nextItems[i] = heads[mates[i]];
      heads[mates[i]] = i;
    }
    return end;
  }

  private moveTowards(target: number): true {
    const { movers, mates, loads } = this;
    let value = target;
    for (let i = movers[value]; i !== Link.None; i = movers[value]) {
      const left = mates[i];
      mates[i] = value;
      value = left;
    }
    loads[target]++;
    loads[value]--;
    return true;
  }
}
