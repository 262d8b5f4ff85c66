import type { Improvement } from "../folder/run.ts";

const MOST_KEPT = 64;
/** Thinning keeps the last improvement of each of this many spans. They are even in the logarithm of time. */
const SPANS = MOST_KEPT / 2;

/** Adds to a run's improvements, and thins them when they get many. The first and the last always stay. */
export function addImprovement(kept: Improvement[], improvement: Improvement): void {
  if (kept.push(improvement) <= MOST_KEPT) return;
  const scale = ([seconds]: Improvement): number => Math.log1p(1000 * seconds);
  const [start, end] = [scale(kept[0]), scale(improvement)];
  const spans = kept.map((point) => Math.floor((SPANS * (scale(point) - start)) / (end - start || 1)));
  kept.splice(0, kept.length, ...kept.filter((_, index) => index === 0 || spans[index] !== spans[index + 1]));
}
