import { bitCount, highestBit, lowestBit, positionAt, withoutLowestBit } from "../../engine/bits.ts";
import type { Explanation } from "../../engine/reasons/explanation.ts";
import type { ValueGraph } from "./value-graph.ts";

/** A fixed item is explained by its value, which is less general, once that saves more atoms than this. */
const MOST_EXCLUSIONS = 2;

/** Gives the atoms by which an item had no value outside a set of the graph's numbers. */
export function explainWithin(because: Explanation, graph: ValueGraph, i: number, set: Int32Array): void {
  const { layouts } = because;
  const x = graph.items.variables[i];
  const words = layouts.wordCount(x);
  let first = -1;
  let last = -1;
  let excluded = 0;
  for (let w = 0; w < words; w++) {
    const root = because.rootWord(x, w);
    const inside = graph.positionsIn(i, w, root, set, 0);
    excluded += bitCount(root ^ inside);
    if (inside === 0) continue;
    if (first < 0) first = positionAt(w, lowestBit(inside));
    last = positionAt(w, highestBit(inside));
  }
  if (excluded === 0) return;
  if ((first === last || excluded > MOST_EXCLUSIONS) && because.isFixed(x)) return because.value(x);
  // Midway through a removal of several values, a bound has yet to move past those that went.
  const min = Math.min(layouts.valueAt(x, first), because.min(x));
  const max = Math.max(layouts.valueAt(x, last), because.max(x));
  because.atLeast(x, min);
  because.atMost(x, max);
  for (let w = 0; w < words; w++) {
    const root = because.rootWord(x, w);
    for (let rest = root ^ graph.positionsIn(i, w, root, set, 0); rest !== 0; rest = withoutLowestBit(rest)) {
      const value = layouts.valueAt(x, positionAt(w, lowestBit(rest)));
      if (value >= min && value <= max) because.differs(x, value);
    }
  }
}
