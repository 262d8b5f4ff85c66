import type { Explanation } from "../engine/reasons/explanation.ts";
import type { Fact } from "../engine/reasons/fact.ts";
import type { Var } from "../engine/variable.ts";

/** The reason of a change that `equate(store, x, y, offset)` made: the same atom on the other variable. */
export function explainEquated(fact: Fact, because: Explanation, x: Var, y: Var, offset: number): void {
  if (fact.x === x) because.atom(fact.kind, y, fact.value - offset);
  else because.atom(fact.kind, x, fact.value + offset);
}

/** The reason that `high + offset > low`, which their bounds showed. One atom will do if the root gives the other. */
export function explainAbove(because: Explanation, high: Var, offset: number, low: Var): void {
  const least = because.max(low) - offset + 1;
  const greatest = because.min(high);
  const clearOfRoot = because.rootMax(low) - offset + 1;
  let threshold = least + Math.floor((greatest - least) / 2);
  if (because.rootMin(high) >= least) threshold = because.rootMin(high);
  else if (clearOfRoot <= greatest) threshold = clearOfRoot;
  because.atLeast(high, threshold);
  because.atMost(low, threshold + offset - 1);
}

/** The reason that `canEqual(store, x, y, offset)` was false. */
export function explainUnequal(because: Explanation, x: Var, y: Var, offset: number): void {
  const haveBits = because.layouts.hasBits(x) && because.layouts.hasBits(y);
  if (haveBits && because.isFixed(x)) explainMissed(because, x, y, -offset);
  else if (haveBits && because.isFixed(y)) explainMissed(because, y, x, offset);
  else if (because.min(y) + offset > because.max(x)) explainAbove(because, y, offset, x);
  else if (because.min(x) - offset > because.max(y)) explainAbove(because, x, -offset, y);
  else if (because.min(x) >= because.min(y) + offset) explainInterleaved(because, x, y, offset);
  else explainInterleaved(because, y, x, -offset);
}

/** That `other` lacked the value of `fixed`, plus the shift. */
export function explainMissed(because: Explanation, fixed: Var, other: Var, shift: number): void {
  because.value(fixed);
  because.differs(other, because.min(fixed) + shift);
}

/** From the minimum of `x` up, each variable in turn lacks the values up to its next one. */
function explainInterleaved(because: Explanation, x: Var, y: Var, offset: number): void {
  let value = because.min(x);
  because.atLeast(x, value);
  while (value !== Infinity) {
    value = skipMissing(because, y, value - offset) + offset;
    if (value !== Infinity) value = skipMissing(because, x, value);
  }
}

/** Gives the variable's first value from `from` on, or Infinity, and the reason that there is none before. */
function skipMissing(because: Explanation, x: Var, from: number): number {
  if (from > because.max(x)) {
    because.atMost(x, from - 1);
    return Infinity;
  }
  const next = because.next(x, from - 1);
  because.outside(x, from, next - 1);
  return next;
}
