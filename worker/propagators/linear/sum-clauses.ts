import { valuesOf } from "../../../shared/model/ranges.ts";
import { opposite, type AtomLiteral, type ClauseSink } from "../../engine/reasons/clause-sink.ts";
import type { Store } from "../../engine/store.ts";
import type { Literal } from "../../engine/variable.ts";
import { leastOf, type Term } from "./terms.ts";

/** A sum whose terms, but for the widest, have at most this many tuples is quicker as clauses. */
const MOST_TUPLES = 32;

export function isClausalSum(store: Store, terms: readonly Term[]): boolean {
  const sizes = terms.map(({ x }) => store.size(x));
  return sizes.reduce((tuples, size) => tuples * size, 1) <= MOST_TUPLES * Math.max(...sizes);
}

/** `guard → Σ terms ≤ limit` in the order encoding (Tamura et al., 2009), which is bounds consistent. */
export function addSumClauses(
  store: Store,
  sink: ClauseSink,
  guard: Literal,
  given: readonly Term[],
  limit: number,
): void {
  const terms = given.toSorted((a, b) => store.size(a.x) - store.size(b.x));
  const clauses: AtomLiteral[][] = [];
  const extend = (depth: number, clause: readonly AtomLiteral[], room: number): void => {
    const { coefficient, x } = terms[depth];
    const below = (value: number): AtomLiteral =>
      coefficient > 0 ? sink.atMost(x, value - 1) : sink.atLeast(x, value + 1);
    if (depth === terms.length - 1) {
      const excess = coefficient > 0 ? Math.floor(room / coefficient) + 1 : Math.ceil(room / coefficient) - 1;
      clauses.push([...clause, below(excess)]);
      return;
    }
    const rest = terms
      .slice(depth + 1)
      .reduce((least, term) => least + leastOf(store, term.coefficient, term.x), 0);
    const values = valuesOf(store.rangesOf(x));
    for (const value of coefficient > 0 ? values : values.toReversed()) {
      const left = room - coefficient * value;
      // Any further clause from here would be a longer form of this one.
      if (left < rest) return void clauses.push([...clause, below(value)]);
      extend(depth + 1, [...clause, below(value)], left);
    }
  };
  extend(0, [opposite(guard)], limit);
  for (const clause of clauses) sink.add(clause);
}
