import type { Lex, Ordered, Precedence } from "../../../../shared/model/constraint.ts";
import { apply, variable } from "../../../../shared/model/expression.ts";
import { negation, variableOf, type Var } from "../../../engine/variable.ts";
import { isWide } from "../../../propagators/creep/shortcut.ts";
import { LexPair } from "../../../propagators/sequences/lex-pair.ts";
import { ValuePrecedence } from "../../../propagators/sequences/value-precedence.ts";
import type { Compiler } from "../../compiler.ts";
import { disjunction } from "../../expressions/disjunction.ts";

/** A chain has no cycle, so its inequalities propagate as well as the whole. */
export function compileOrdered(compiler: Compiler, { list, lengths, op }: Ordered): void {
  const items = list.map((item) => compiler.normalise(item));
  const gaps = lengths.map((length) => compiler.normalise(length));
  for (let i = 0; i + 1 < items.length; i++) {
    const end = gaps[i] === 0 ? items[i] : apply("add", items[i], gaps[i]);
    compiler.requireDecomposed(apply(op, end, items[i + 1]));
  }
}

export function compileLex(compiler: Compiler, { lists, strict }: Lex): void {
  const rows = lists.map((list) => compiler.variables(list));
  for (let i = 0; i + 1 < rows.length; i++) postLexPair(compiler, rows[i], rows[i + 1], strict);
}

/** A repeat is never a value's first occurrence, so it is left out. */
export function compilePrecedence(compiler: Compiler, { list, values, covered }: Precedence): void {
  const items = [...new Set(compiler.variables(list))];
  if (items.length === 0) compiler.assert(!covered || values.length === 0);
  else compiler.post(new ValuePrecedence(compiler.store, items, values, covered));
}

function postLexPair(
  compiler: Compiler,
  first: readonly Var[],
  second: readonly Var[],
  strict: boolean,
): void {
  const places = decidingPlaces(first, second);
  const [before, after] = [first, second].map((row) => places.map((i) => row[i]));
  if (places.length === 0) compiler.assert(!strict);
  else if (places.length === 1)
    compiler.requireDecomposed(apply(strict ? "lt" : "le", variable(before[0]), variable(after[0])));
  else if (before.some((x, i) => isWide(compiler.store, x) && isWide(compiler.store, after[i])))
    postByComparisons(compiler, before, after, strict);
  else compiler.post(new LexPair(compiler.store, before, after, strict));
}

/**
 * As strong as `LexPair`, with literals for how each place compares. The search can then refute a tie as such,
 * where it would try each of the values to tie on, and a cycle through the lists is one of precedences.
 */
function postByComparisons(
  compiler: Compiler,
  before: readonly Var[],
  after: readonly Var[],
  strict: boolean,
): void {
  let isDecided = negation(compiler.alwaysTrue);
  before.forEach((x, i) => {
    const [atMost, below] = (["le", "lt"] as const).map((op) =>
      compiler.literal(apply(op, variable(x), variable(after[i]))),
    );
    compiler.addClause([negation(below), atMost]);
    compiler.addClause([isDecided, atMost]);
    compiler.extraDecisions.push(variableOf(below));
    isDecided = disjunction(compiler, [isDecided, below]);
  });
  if (strict) compiler.addClause([isDecided]);
}

/**
 * A place matters only if all earlier ones are equal, so it cannot decide where those equalities imply its
 * own. That halves a list that is compared with its mirror image.
 */
function decidingPlaces(first: readonly Var[], second: readonly Var[]): number[] {
  const parents = new Map<Var, Var>();
  const rootOf = (x: Var): Var => {
    let root = x;
    for (let parent = parents.get(root); parent !== undefined; parent = parents.get(root)) root = parent;
    if (root !== x) parents.set(x, root);
    return root;
  };
  return [...first.keys()].filter((i) => {
    const [x, y] = [rootOf(first[i]), rootOf(second[i])];
    if (x !== y) parents.set(y, x);
    return x !== y;
  });
}
