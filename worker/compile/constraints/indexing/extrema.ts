import type {
  Condition,
  Extremum as ExtremumConstraint,
  ExtremumArg,
} from "../../../../shared/model/constraint.ts";
import { apply, variable, type Expr } from "../../../../shared/model/expression.ts";
import type { Var } from "../../../engine/variable.ts";
import { Direction } from "../../../propagators/arithmetic/direction.ts";
import { Extremum } from "../../../propagators/arithmetic/extremum.ts";
import { NarrowExtremum } from "../../../propagators/arithmetic/narrow-extremum.ts";
import { ExtremumPosition, Tie } from "../../../propagators/indexing/extremum-position.ts";
import type { Compiler } from "../../compiler.ts";

/** Up to these sizes, keeping holes costs little more than keeping bounds. */
const MOST_NARROW_ITEMS = 8;
const MOST_NARROW_VALUES = 32;

const DIRECTIONS = { min: Direction.Minimum, max: Direction.Maximum };
const TIES = { first: Tie.First, last: Tie.Last, any: Tie.Any };
/** The comparisons that hold for an extremum as soon as they hold for one item. */
const MET_BY_ONE = { min: ["le", "lt"], max: ["ge", "gt"] };

/** Posts `result = min(items)` or `result = max(items)`. There is at least one item. */
export function postExtremum(
  compiler: Compiler,
  which: "min" | "max",
  list: readonly Var[],
  result: Var,
): void {
  const { store } = compiler;
  const items = [...new Set(list)];
  const isNarrow =
    items.length <= MOST_NARROW_ITEMS && store.max(result) - store.min(result) < MOST_NARROW_VALUES;
  compiler.post(
    isNarrow
      ? new NarrowExtremum(DIRECTIONS[which], items, result)
      : new Extremum(store, DIRECTIONS[which], items, result),
  );
}

/** A bound on every item, such as `max ≤ k`, is recognised by the decomposition, and gets no variable either. */
export function compileExtremum(compiler: Compiler, { which, list, condition }: ExtremumConstraint): void {
  const items = list.map((item) => compiler.normalise(item));
  if (items.length === 0) return compiler.assert(false);
  const isClause =
    "operand" in condition &&
    MET_BY_ONE[which].includes(condition.op) &&
    typeof compiler.normalise(condition.operand) === "number";
  if (isClause) compiler.addClause(items.map((item) => compiler.literal(compiler.meets(item, condition))));
  else compiler.requireDecomposed(compiler.meets({ op: which, args: items }, condition));
}

export function compileExtremumArg(compiler: Compiler, constraint: ExtremumArg): void {
  const { which, list, start, rank, condition } = constraint;
  const items = compiler.variables(list);
  if (items.length === 0) return compiler.assert(false);
  if (rank === "any" && condition.op !== "eq")
    return requireSomePosition(compiler, which, items, start, condition);
  const index = compiler.resultVariable(condition, [[start, start + items.length - 1]], items);
  if (rank !== "any") removeRepeats(compiler, items, start, index, rank);
  if (!compiler.isContradictory)
    compiler.post(new ExtremumPosition(DIRECTIONS[which], TIES[rank], items, start, index));
}

/** Several positions may do, so a variable for the position would not be determined by the items. */
function requireSomePosition(
  compiler: Compiler,
  which: "min" | "max",
  items: readonly Var[],
  start: number,
  condition: Condition,
): void {
  const extreme = variable(compiler.variable({ op: which, args: items.map(variable) }));
  const isChosen = (x: Var, i: number): Expr =>
    apply("and", compiler.meets(start + i, condition), apply("eq", variable(x), extreme));
  compiler.addClause(items.map((x, i) => compiler.literal(isChosen(x, i))));
}

/** A variable always ties with itself, which bounds would find out only one value at a time. */
function removeRepeats(
  compiler: Compiler,
  items: readonly Var[],
  start: number,
  index: Var,
  rank: "first" | "last",
): void {
  const seen = new Set<Var>();
  for (const i of rank === "first" ? items.keys() : [...items.keys()].reverse()) {
    if (seen.has(items[i])) compiler.assert(compiler.store.remove(index, start + i));
    seen.add(items[i]);
  }
}
