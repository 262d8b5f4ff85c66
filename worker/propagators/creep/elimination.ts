/** Fourier-Motzkin elimination, with each row rounded for integers as in Pugh's Omega test. */
import type { Var } from "../../engine/variable.ts";
import { greatestCommonDivisor } from "../predicates/arithmetic.ts";

/** `Σ coefficient · x ≤ limit`, where no coefficient is 0. */
export interface Row {
  readonly terms: ReadonlyMap<Var, number>;
  readonly limit: number;
}

/** How many more terms may be looked at. */
export interface Budget {
  left: number;
}

/**
 * A value that `sign · target` does not exceed in any integer solution of the rows. It is -Infinity if they are
 * shown to have none. Whatever the budget or exact arithmetic does not reach is left out, which only weakens it.
 */
export function ceilingOf(rows: readonly Row[], target: Var, sign: number, budget: Budget): number {
  const order = eliminationOrder(rows, target);
  const ranks = new Map(order.map((x, rank) => [x, rank]));
  const buckets = order.map((): Row[] => []);
  const file = (row: Row): boolean => {
    budget.left -= 1 + row.terms.size;
    if (row.terms.size === 0) return row.limit >= 0;
    let first = order.length - 1;
    for (const x of row.terms.keys()) first = Math.min(first, ranks.get(x) ?? first);
    buckets[first].push(rounded(row));
    return true;
  };
  if (!rows.every(file)) return -Infinity;
  if (!order.every((x, rank) => eliminate(x, buckets[rank], budget, file))) return -Infinity;
  return buckets[order.length - 1]
    .filter(({ terms }) => terms.get(target) === sign)
    .reduce((ceiling, { limit }) => Math.min(ceiling, limit), Infinity);
}

/** The greatest ceiling over all ways to take one row of each choice. */
export function ceilingInEveryCase(
  choices: readonly (readonly Row[])[],
  target: Var,
  sign: number,
  budget: Budget,
): number {
  if (choices.some((options) => options.length === 0)) return -Infinity;
  const taken = choices.map(() => 0);
  let ceiling = -Infinity;
  for (let at = 0; at < choices.length;) {
    if (budget.left < 0 || ceiling === Infinity) return Infinity;
    const rows = choices.map((options, i) => options[taken[i]]);
    ceiling = Math.max(ceiling, ceilingOf(rows, target, sign, budget));
    for (at = 0; at < choices.length && ++taken[at] === choices[at].length; at++) taken[at] = 0;
  }
  return choices.length > 0 ? ceiling : Infinity;
}

/** Small coefficients go first, since eliminating a variable whose own are all ±1 loses nothing over the integers. */
function eliminationOrder(rows: readonly Row[], target: Var): Var[] {
  const largest = new Map<Var, number>();
  for (const { terms } of rows)
    for (const [x, coefficient] of terms)
      largest.set(x, Math.max(largest.get(x) ?? 0, Math.abs(coefficient)));
  largest.delete(target);
  return [...[...largest].sort((a, b) => a[1] - b[1]).map(([x]) => x), target];
}

/** Files what each upper and each lower bound on a variable say together. False as soon as filing is. */
function eliminate(x: Var, rows: readonly Row[], budget: Budget, file: (row: Row) => boolean): boolean {
  const lowers = rows.filter((row) => coefficientOf(row, x) < 0);
  for (const upper of rows.filter((row) => coefficientOf(row, x) > 0)) {
    for (const lower of lowers) {
      if (--budget.left < 0) return true;
      const row = combination(upper, -coefficientOf(lower, x), lower, coefficientOf(upper, x));
      if (row && !file(row)) return false;
    }
  }
  return true;
}

export function coefficientOf({ terms }: Row, x: Var): number {
  return terms.get(x) ?? 0;
}

/** Nothing if a number would not be exact. */
function combination(first: Row, firstTimes: number, second: Row, secondTimes: number): Row | undefined {
  const mix = (a: number, b: number): number =>
    Number.isSafeInteger(Math.abs(a * firstTimes) + Math.abs(b * secondTimes))
      ? a * firstTimes + b * secondTimes
      : NaN;
  const terms = new Map<Var, number>();
  for (const x of [...first.terms.keys(), ...second.terms.keys()]) {
    const coefficient = mix(coefficientOf(first, x), coefficientOf(second, x));
    if (Number.isNaN(coefficient)) return undefined;
    if (coefficient !== 0) terms.set(x, coefficient);
  }
  const limit = mix(first.limit, second.limit);
  return Number.isNaN(limit) ? undefined : { terms, limit };
}

function rounded(row: Row): Row {
  const divisor = [...row.terms.values()].reduce(greatestCommonDivisor, 0);
  if (divisor === 1) return row;
  return {
    terms: new Map([...row.terms].map(([x, coefficient]) => [x, coefficient / divisor])),
    limit: Math.floor(row.limit / divisor),
  };
}
