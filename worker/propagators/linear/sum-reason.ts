import { IntStack } from "../../engine/int-stack.ts";
import type { Explanation } from "../../engine/reasons/explanation.ts";
import { Atom, type Fact } from "../../engine/reasons/fact.ts";
import type { Var } from "../../engine/variable.ts";

/** Which bound of a sum is at work. The lower one is an upper bound on the negated terms. */
export const enum Side {
  Lower = -1,
  Upper = 1,
}

const enum Moved {
  Term,
  Bound,
  /** The bound at the root. */
  Root,
  Length,
}

/** The terms whose bounds have moved since the root. Reasons never nest, so all sums share this. */
const moved = new IntStack();

/**
 * Gives the bounds under which `side · Σ terms` would pass `side · limit` unless the fact held. A fact that is no
 * bound leaves every term in. Whatever the sum has to spare first drops atoms, from the last term back, and then
 * weakens those that stay.
 */
export function explainSum(
  fact: Fact,
  because: Explanation,
  variables: ArrayLike<Var>,
  coefficients: ArrayLike<number>,
  side: Side,
  limit: number,
): void {
  const isBound = fact.kind <= Atom.AtMost;
  let least = 0;
  moved.length = 0;
  for (let i = 0; i < variables.length; i++) {
    const x = variables[i];
    const coefficient = side * coefficients[i];
    if (isBound && x === fact.x) {
      least += coefficient * (coefficient > 0 ? fact.value + 1 : fact.value - 1);
      continue;
    }
    const bound = coefficient > 0 ? because.min(x) : because.max(x);
    const root = coefficient > 0 ? because.rootMin(x) : because.rootMax(x);
    least += coefficient * bound;
    if (bound !== root) noteMoved(i, bound, root);
  }
  const spare = Math.min(least - side * limit, Number.MAX_SAFE_INTEGER) - 1;
  if (spare < 0) throw new Error("a sum was asked to explain what its bounds do not imply");
  giveMoved(because, variables, coefficients, spare === 0 ? 0 : dropMoved(coefficients, spare));
}

function noteMoved(term: number, bound: number, root: number): void {
  const at = moved.extend(Moved.Length);
  moved.items[at + Moved.Term] = term;
  moved.items[at + Moved.Bound] = bound;
  moved.items[at + Moved.Root] = root;
}

/** Puts bounds back to the root's while the sum can spare it. Gives what is left to spare. */
function dropMoved(coefficients: ArrayLike<number>, available: number): number {
  const { items } = moved;
  let spare = available;
  for (let at = moved.length - Moved.Length; at >= 0 && spare > 0; at -= Moved.Length) {
    const root = items[at + Moved.Root];
    const rise = Math.abs(coefficients[items[at + Moved.Term]] * (items[at + Moved.Bound] - root));
    if (rise > spare) continue;
    spare -= rise;
    items[at + Moved.Bound] = root;
  }
  return spare;
}

function giveMoved(
  because: Explanation,
  variables: ArrayLike<Var>,
  coefficients: ArrayLike<number>,
  available: number,
): void {
  const { items } = moved;
  let spare = available;
  for (let at = 0; at < moved.length; at += Moved.Length) {
    const term = items[at + Moved.Term];
    const bound = items[at + Moved.Bound];
    const root = items[at + Moved.Root];
    if (bound === root) continue;
    const weight = Math.abs(coefficients[term]);
    const easing = spare < weight ? 0 : Math.floor(spare / weight);
    spare -= easing * weight;
    if (bound > root) because.atLeast(variables[term], bound - easing);
    else because.atMost(variables[term], bound + easing);
  }
}
