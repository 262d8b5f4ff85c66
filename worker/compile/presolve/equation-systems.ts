import type { Store } from "../../engine/store.ts";
import { EquationSystem, type Equation } from "../../propagators/linear/equation-system.ts";
import type { Compiler } from "../compiler.ts";

const enum Knapsack {
  FewestTerms = 12,
  MostTerms = 100,
  MostValues = 16,
  /** With fewer different coefficients, the sums leave no gaps for bounds to miss. */
  FewestCoefficients = 8,
}

/** How many assignments of half the variables are listed. Two halves then have as many as the folded sum has values. */
const MOST_LISTED = 1 << 16;
/** A system that lets through more than one assignment in this many is solved as fast by search. */
const LEAST_RARITY = 1 << 16;
const MOST_SYSTEMS = 8;
/** The part of its variables that an equation must share with the first of a system. */
const LEAST_OVERLAP = 0.75;

/** Equations with irregular coefficients on the same small variables defeat bounds, and are propagated together too. */
export function combineEquations(compiler: Compiler): void {
  const { store } = compiler;
  let waiting: Equation[] = compiler.knapsacks.filter((equation) => isIrregular(store, equation));
  for (let tries = 0; tries < MOST_SYSTEMS && waiting.length > 0; tries++) {
    const scope = new Set(waiting[0].terms.map(({ x }) => x));
    const belongs = ({ terms }: Equation): boolean =>
      terms.filter(({ x }) => scope.has(x)).length >= LEAST_OVERLAP * terms.length;
    const system = waiting.filter(belongs);
    waiting = waiting.filter((equation) => !belongs(equation));
    const rarity = system.reduce((product, equation) => product * likelyTotals(store, equation), 1);
    // Among more assignments than the rarity, most values would have a support.
    const capacity = Math.min(MOST_LISTED, Math.ceil(Math.sqrt(rarity)));
    if (rarity >= LEAST_RARITY) compiler.post(new EquationSystem(system, capacity));
  }
}

export function isKnapsack({ terms }: Equation): boolean {
  return terms.length >= Knapsack.FewestTerms && terms.length <= Knapsack.MostTerms;
}

function isIrregular(store: Store, { terms }: Equation): boolean {
  const coefficients = new Set(terms.map(({ coefficient }) => Math.abs(coefficient)));
  return (
    coefficients.size >= Knapsack.FewestCoefficients &&
    terms.every(({ x }) => store.size(x) <= Knapsack.MostValues)
  );
}

/** About how many totals random assignments spread over, by the normal law. */
function likelyTotals(store: Store, { terms }: Equation): number {
  const variance = terms.reduce(
    (sum, { coefficient, x }) => sum + (coefficient ** 2 * (store.size(x) ** 2 - 1)) / 12,
    0,
  );
  return Math.max(1, Math.sqrt(2 * Math.PI * variance));
}
