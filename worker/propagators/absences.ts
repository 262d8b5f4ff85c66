/** Reasons that rest on values which a variable had lost. */
import { bitOf, lowestBit, positionAt, withoutLowestBit, wordOf } from "../engine/bits.ts";
import type { Explanation } from "../engine/reasons/explanation.ts";
import type { Var } from "../engine/variable.ts";
import { explainMissed } from "./domain-reasons.ts";

export function hasPositionAtRoot(because: Explanation, x: Var, position: number): boolean {
  return (because.rootWord(x, wordOf(position)) & bitOf(position)) !== 0;
}

/** Exact for a variable with bits. Of an RVar, it looks at the bounds alone. */
export function mayHaveAtRoot(because: Explanation, x: Var, value: number): boolean {
  if (value < because.rootMin(x) || value > because.rootMax(x)) return false;
  if (!because.layouts.hasBits(x)) return true;
  const position = because.layouts.positionOf(x, value);
  return position >= 0 && hasPositionAtRoot(because, x, position);
}

/** That `x` had none of the positions in the set at `words[start]`. If they lie all round its value, that says it shorter. */
export function explainAbsent(because: Explanation, x: Var, words: Int32Array, start: number): void {
  if (because.isFixed(x) && surroundsValue(because, x, words, start)) return because.value(x);
  const { layouts } = because;
  for (let at = 0, count = layouts.wordCount(x); at < count; at++) {
    for (let rest = words[start + at] & because.rootWord(x, at); rest !== 0; rest = withoutLowestBit(rest))
      because.differs(x, layouts.valueAt(x, positionAt(at, lowestBit(rest))));
  }
}

function surroundsValue(because: Explanation, x: Var, words: Int32Array, start: number): boolean {
  const position = because.layouts.positionFrom(x, because.min(x));
  let hasLower = false;
  for (let at = 0, count = because.layouts.wordCount(x); at < count; at++) {
    for (let rest = words[start + at] & because.rootWord(x, at); rest !== 0; rest = withoutLowestBit(rest)) {
      if (positionAt(at, lowestBit(rest)) > position) return hasLower;
      hasLower = true;
    }
  }
  return false;
}

/** That two variables had no value in common. Each stretch of values goes to the one that lacks more of it. */
export function explainDisjoint(because: Explanation, x: Var, y: Var): void {
  const first = Math.max(because.rootMin(x), because.rootMin(y));
  const last = Math.min(because.rootMax(x), because.rootMax(y));
  if (because.max(x) >= because.min(y) && because.max(y) >= because.min(x)) {
    if (because.isFixed(x)) return explainMissed(because, x, y, 0);
    if (because.isFixed(y)) return explainMissed(because, y, x, 0);
  }
  for (let value = first; value <= last;) {
    const inX = firstFrom(because, x, value, last);
    const inY = firstFrom(because, y, value, last);
    const end = Math.max(inX, inY);
    if (end === value) throw new Error("two variables that were taken to be disjoint share a value");
    because.outside(inX > inY ? x : y, value, end - 1);
    value = end;
  }
}

/** The least value in `first..last`, or else the number after them. */
function firstFrom(because: Explanation, x: Var, first: number, last: number): number {
  const value = because.next(x, first - 1);
  return value > Math.min(last, because.max(x)) ? last + 1 : value;
}
