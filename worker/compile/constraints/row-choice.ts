/**
 * A table as a variable for the row that is taken. `row ≠ r` is then an atom, so that a learnt clause can name a
 * row once, where it would otherwise be learnt again for each way to lose that row.
 */
import type { Var } from "../../engine/variable.ts";
import { ConstantElement } from "../../propagators/indexing/constant-element.ts";
import { lookupTable, type LookupTable } from "../../propagators/indexing/lookup-table.ts";
import { Cell } from "../../propagators/tables/residual-ac3.ts";
import type { Table } from "../../propagators/tables/table.ts";
import type { Compiler } from "../compiler.ts";

/** Each column's position in each row. No two rows are equal, so the columns determine the row, and counts hold. */
export function postRowChoice(
  compiler: Compiler,
  scope: readonly Var[],
  columns: readonly LookupTable[],
): void {
  const row = newChoice(compiler, columns[0].targets.length, scope);
  scope.forEach((x, column) => compiler.post(new ConstantElement(compiler.store, row, columns[column], x)));
}

/** A variable whose positions are its values, `0..count - 1`. */
export function newChoice(compiler: Compiler, count: number, inputs: readonly Var[]): Var {
  const choice = compiler.newVariable([[0, count - 1]], inputs);
  compiler.giveBits(choice);
  return choice;
}

/** The columns of the distinct rows, unless there is a star: starred rows overlap. */
export function distinctColumns({ arity, cells, rowCount, widths }: Table): LookupTable[] | undefined {
  if (cells.includes(Cell.Any)) return undefined;
  const byText = new Map<string, Int32Array>();
  for (let row = 0; row < rowCount; row++) {
    const positions = cells.subarray(row * arity, (row + 1) * arity);
    byText.set(positions.join(), positions);
  }
  const rows = [...byText.values()];
  return widths.map((width, column) =>
    lookupTable(
      Int32Array.from(rows, (row) => row[column]),
      width,
    ),
  );
}
