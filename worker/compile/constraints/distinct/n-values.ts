import { apply, variable, type Expr } from "../../../../shared/model/expression.ts";
import type { Var } from "../../../engine/variable.ts";
import type { Compiler } from "../../compiler.ts";

/** `count` is the number of distinct values of the items: of those that differ from every item before. */
export function postDistinctCount(compiler: Compiler, items: readonly Var[], count: Var): void {
  const isNew = (x: Var, i: number): Expr => ({
    op: "and",
    args: [1, ...items.slice(0, i).map((y) => apply("ne", variable(x), variable(y)))],
  });
  compiler.requireDecomposed(apply("eq", { op: "add", args: items.map(isNew) }, variable(count)));
}
