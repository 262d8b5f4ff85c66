import { hasBit, lowestBit, positionAt, setBit, withoutLowestBit } from "../../engine/bits.ts";
import type { Explanation } from "../../engine/reasons/explanation.ts";
import { explainWithin } from "./confinement.ts";
import { fillSet } from "./rows.ts";
import type { ValueGraph } from "./value-graph.ts";

/**
 * Rebuilds a Hall set from a noted matching: the items that alternating paths reach from some seeds. They had
 * no values but each other's mates (Downing, Feydy and Stuckey, "Explaining alldifferent", 2012).
 */
export class HallSet {
  /** How many pairs the matching had. */
  matchedCount = 0;
  private readonly owners: Int32Array;
  private readonly isMatched: Uint8Array;
  private readonly values: Int32Array;
  private readonly row: Int32Array;
  private readonly members: Int32Array;
  private size = 0;

  constructor(private readonly graph: ValueGraph) {
    this.owners = new Int32Array(graph.values.length);
    this.isMatched = new Uint8Array(graph.items.length);
    this.values = new Int32Array(graph.words);
    this.row = new Int32Array(graph.words);
    this.members = new Int32Array(graph.items.length);
  }

  /** Starts an empty set, on a note that `Matching` wrote. */
  recall({ notebook }: Explanation, note: number): void {
    this.matchedCount = notebook.length(note) >> 1;
    this.isMatched.fill(0);
    for (let pair = 0; pair < this.matchedCount; pair++) {
      const owner = notebook.read(note, 2 * pair + 1);
      this.owners[notebook.read(note, 2 * pair)] = owner;
      this.isMatched[owner] = 1;
    }
    fillSet(this.values, 0);
    this.size = 0;
  }

  /** Values that were kept out of the matching, and that any member may have. */
  tolerate(values: Int32Array): void {
    for (let w = 0; w < values.length; w++) this.values[w] |= values[w];
  }

  /** An item that had no mate. */
  addItem(i: number): void {
    this.members[this.size++] = i;
  }

  addUnmatchedItems(): void {
    for (let i = 0; i < this.isMatched.length; i++) if (this.isMatched[i] === 0) this.addItem(i);
  }

  /** A value from which no path led to a free one. */
  addValue(value: number): void {
    if (hasBit(this.values, 0, value)) return;
    setBit(this.values, 0, value);
    this.addItem(this.owners[value]);
  }

  /** Closes the set, and says that its members had only its values, all but the first `spared` of them. */
  explain(because: Explanation, spared = 0): void {
    const { graph, members, values, row } = this;
    for (let at = spared; at < this.size; at++) {
      graph.readPast(because, members[at], row, 0);
      for (let w = 0; w < row.length; w++) {
        for (let rest = row[w] & ~values[w]; rest !== 0; rest = withoutLowestBit(rest))
          this.addValue(positionAt(w, lowestBit(rest)));
      }
    }
    for (let at = spared; at < this.size; at++) explainWithin(because, graph, members[at], values);
  }
}
