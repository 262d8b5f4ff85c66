import type { Var } from "../engine/variable.ts";
import { LongSum } from "../propagators/linear/long-sum.ts";
import { spanOf, type Term } from "../propagators/linear/terms.ts";
import type { CostParts } from "../search/problem.ts";
import { highest, lowest, type Signed } from "../search/cost/signed.ts";
import type { Compiler } from "./compiler.ts";
import type { LinearForm } from "./expressions/linear-form.ts";

const LARGEST = 2 ** 31 - 1;
/** Totals of totals stay exact from here. */
const GREATEST_MAGNITUDE = 2 ** 44;
const MOST_TOTALS = 20_000;

/** Spells a cost out as the many small terms that cores are made of. Gives nothing if it does not come apart. */
export function costParts(compiler: Compiler, terms: readonly Term[]): CostParts | undefined {
  const { store, alwaysTrue } = compiler;
  const { coefficients, constant } = expand(compiler, terms);
  const parts = [...coefficients]
    .filter(([, coefficient]) => coefficient !== 0)
    .map(([x, coefficient]) => ({ x, sign: Math.sign(coefficient), weight: Math.abs(coefficient) }));
  const magnitude = parts.reduce(
    (sum, { x, weight }) => sum + weight * Math.max(1, -store.min(x), store.max(x)),
    Math.abs(constant),
  );
  if (parts.length < 2 || !(magnitude <= GREATEST_MAGNITUDE)) return undefined;
  // Everything that is sized by the number of variables is made before the search starts.
  const spares = Array.from({ length: Math.min(MOST_TOTALS, 100 + 4 * parts.length) }, () =>
    compiler.newUndecided([[0, LARGEST]]),
  );
  const newExcess = (members: readonly Signed[]): Var | undefined => {
    const least = members.reduce((sum, member) => sum + lowest(store, member), 0);
    const span = members.reduce((sum, member) => sum + highest(store, member), 0) - least;
    const excess = span <= LARGEST ? spares.pop() : undefined;
    if (excess === undefined) return undefined;
    store.setMax(excess, span);
    const summands = members.map(({ x, sign }) => ({ x, coefficient: sign }));
    store.post(new LongSum(store, alwaysTrue, [...summands, { x: excess, coefficient: -1 }], least));
    return excess;
  };
  return { parts, constant, newExcess };
}

/** Replaces each variable that an equation defines by that equation's other terms. */
function expand(
  compiler: Compiler,
  terms: readonly Term[],
): { coefficients: Map<Var, number>; constant: number } {
  const definitions = definitionsOf(compiler);
  const coefficients = new Map<Var, number>();
  const waiting = [...terms];
  let constant = 0;
  for (const { x, coefficient } of waiting) {
    const equation = definitions.get(x);
    // Each is used once, so that equations which define each other cannot go round.
    definitions.delete(x);
    if (!equation) coefficients.set(x, (coefficients.get(x) ?? 0) + coefficient);
    else {
      const scale = -coefficient * (equation.terms.find((term) => term.x === x)?.coefficient ?? 0);
      constant += scale * equation.constant;
      for (const term of equation.terms)
        if (term.x !== x) waiting.push({ x: term.x, coefficient: scale * term.coefficient });
    }
  }
  return { coefficients, constant };
}

/** An equation is taken to define its widest term of coefficient ±1. Any choice would be sound. */
function definitionsOf({ store, equations }: Compiler): Map<Var, LinearForm> {
  const definitions = new Map<Var, LinearForm>();
  const span = ({ x }: Term): number => spanOf(store, 1, x);
  for (const equation of equations) {
    const widest = equation.terms.reduce((best, term) => (span(term) >= span(best) ? term : best));
    const rival = definitions.get(widest.x);
    if (
      Math.abs(widest.coefficient) === 1 &&
      span(widest) > 1 &&
      equation.terms.length > (rival?.terms.length ?? 1)
    )
      definitions.set(widest.x, equation);
  }
  return definitions;
}
