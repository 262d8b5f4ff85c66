import { exactValue, type Values } from "../../checker/evaluation.ts";
import type { Exact } from "../../checker/exact.ts";
import { variable, within } from "../../expression.ts";
import type { Term } from "./term.ts";

export function partsOf(term: Term): readonly Term[] {
  return term.op === "global" ? [term.spelt()] : term.args;
}

/** The terms under a root, each once and after its parts. It does not recurse, as a chain may be of any length. */
export function bottomUp(root: Term, parts: (term: Term) => readonly Term[]): Term[] {
  const order: Term[] = [];
  const seen = new Set([root]);
  const path = [{ term: root, parts: parts(root), next: 0 }];
  while (path.length > 0) {
    const top = path[path.length - 1];
    const part = top.parts.at(top.next++);
    if (part === undefined) {
      order.push(top.term);
      path.pop();
    } else if (!seen.has(part)) {
      seen.add(part);
      path.push({ term: part, parts: parts(part), next: 0 });
    }
  }
  return order;
}

/** A term's value, or NaN where it is undefined. It reads declared variables only. */
export function valueOfTerm(root: Term, values: Values): number {
  if (root.op === "var") return values[root.index];
  const known = new Map<Term | undefined, Exact>();
  for (const term of bottomUp(root, partsOf)) {
    const args = partsOf(term).map((part) => known.get(part) ?? NaN);
    known.set(term, valueGiven(term, args, values));
  }
  return Number(known.get(root));
}

function valueGiven(term: Term, args: readonly Exact[], values: Values): Exact {
  if (term.op === "constant") return term.value;
  if (term.op === "var") return values[term.index];
  if (term.op === "global") return args[0];
  if (term.op === "function") return term.compute(args.map(Number));
  // The arguments go in as variables, which keeps those past 2^53 exact.
  const places = args.map((_, place) => variable(place));
  const step = term.op === "in" ? within(places[0], term.ranges) : { op: term.op, args: places };
  return exactValue(step, args as Values);
}
