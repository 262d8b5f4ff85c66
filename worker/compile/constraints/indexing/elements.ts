import type { Condition, Element, ElementMatrix } from "../../../../shared/model/constraint.ts";
import { apply, variable, type Expr } from "../../../../shared/model/expression.ts";
import { negation } from "../../../engine/variable.ts";
import type { Compiler } from "../../compiler.ts";
import { MOST_VALUES } from "../../domain-choice.ts";
import { keyOf } from "../../expressions/linear-form.ts";
import { fitsVariable } from "../../too-wide.ts";
import { addressOf, compactVariable, onOneVariable, positionWithin, type Address } from "./addresses.ts";
import { cellsOf, type Cells } from "./cells.ts";
import { postLookup } from "./lookups.ts";

export function compileElement(compiler: Compiler, { list, start, index, condition }: Element): void {
  if (list.length === 0) return compiler.assert(false);
  const cells = cellsOf(compiler, list, () => list);
  requireCell(compiler, cells, positionWithin(compiler, index, start, list.length), condition);
}

export function compileElementMatrix(compiler: Compiler, constraint: ElementMatrix): void {
  const { matrix, rowStart, row, columnStart, column, condition } = constraint;
  const [height, width] = [matrix.length, matrix[0]?.length ?? 0];
  if (width === 0) return compiler.assert(false);
  const cells = cellsOf(compiler, matrix, () => matrix.flat());
  const down = onOneVariable(compiler, positionWithin(compiler, row, rowStart, height), height);
  const across = onOneVariable(compiler, positionWithin(compiler, column, columnStart, width), width);
  requireCell(compiler, cells, apply("add", apply("mul", width, down), across), condition);
}

/** Equal lookups share one result, whatever their conditions. */
function requireCell(compiler: Compiler, cells: Cells, position: Expr, condition: Condition): void {
  const address = addressOf(compiler, position, cells.length);
  if (compiler.isContradictory) return;
  const { terms, constant } = address;
  if (terms.length === 0) {
    const item = cells[constant] as Expr | undefined;
    return item === undefined
      ? compiler.assert(false)
      : compiler.requireDecomposed(compiler.meets(item, condition));
  }
  if (!fitsBits(compiler, cells, address)) return requireByClauses(compiler, cells, position, condition);
  let isNew = false;
  const result = compiler.shared(cells, keyOf(address), () => {
    isNew = true;
    return postLookup(compiler, cells, address, condition);
  });
  if (!isNew) compiler.requireDecomposed(compiler.meets(variable(result), condition));
}

/** Whether the indices, their pairs where those need a variable, and constant results can all have bits. */
function fitsBits(compiler: Compiler, cells: Cells, { terms }: Address): boolean {
  const { store } = compiler;
  const { fit, areConstants, distinct } = compiler.shared(cells, fitsBits, () => ({
    fit: cells.every((item) => typeof item !== "number" || fitsVariable(item, item)),
    areConstants: cells.every((item) => typeof item === "number"),
    distinct: cells.length <= MOST_VALUES ? cells.length : new Set(cells).size,
  }));
  if (!fit || distinct > MOST_VALUES || !terms.every(({ x }) => compiler.giveBits(x))) return false;
  const entries = terms.reduce(
    (product, { x }) => product * store.positionCount(compactVariable(compiler, x)),
    1,
  );
  return areConstants || terms.length === 1 || entries <= MOST_VALUES;
}

function requireByClauses(compiler: Compiler, cells: Cells, position: Expr, condition: Condition): void {
  const index = compiler.variable(position);
  cells.forEach((item, at) => {
    if (!compiler.store.contains(index, at)) return;
    compiler.addClause([
      negation(compiler.atoms.equal(index, at)),
      compiler.literal(compiler.meets(item, condition)),
    ]);
  });
}
