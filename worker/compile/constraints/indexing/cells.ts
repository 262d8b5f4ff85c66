import { variable, type Expr, type VariableRef } from "../../../../shared/model/expression.ts";
import type { Compiler } from "../../compiler.ts";

export type Item = number | VariableRef;

/** What is looked up, row after row. Lists with equal items are one object, so that it can key what they share. */
export type Cells = readonly Item[];

/** `source` is the model's own array, which spares the work when constraints share it. */
export function cellsOf(compiler: Compiler, source: object, flatten: () => readonly Expr[]): Cells {
  return compiler.shared(cellsOf, source, () => {
    const items = flatten().map((item) => itemOf(compiler, item));
    const key = items.map((item) => (typeof item === "number" ? item : `x${item.index}`)).join();
    return compiler.shared(cellsOf, key, () => items);
  });
}

function itemOf(compiler: Compiler, expr: Expr): Item {
  if (typeof expr === "number") return expr;
  const value = compiler.normalise(expr);
  return typeof value === "number" || value.op === "var" ? value : variable(compiler.variableFor(value));
}
