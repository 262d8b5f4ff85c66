import { isVariable, type Expr } from "../../../shared/model/expression.ts";
import type { OutputItem } from "../../../shared/model/model.ts";
import type { Outline } from "../../../shared/protocol/result.ts";
import { layOut } from "./layout.ts";
import { solutionLines, type Room } from "./solution-text.ts";

/** Gives the lines of a solution, from each variable's value or symbol. */
type Display = (valueOf: (variable: number) => number | string, room: Room) => string[];

/** FlatZinc's own variables have made-up names, so where a model says what to output, that is shown instead. */
export function displayOf({ variables, output = [] }: Outline): Display {
  if (output.length === 0) {
    const blocks = layOut(variables.map(({ name }) => name));
    return (valueOf, room) => solutionLines(blocks, valueOf, room);
  }
  const blocks = layOut(output.flatMap(cellNamesOf));
  const cells: Expr[] = output.flatMap((item) => item.cells);
  const booleans = output.flatMap((item) => item.cells.map(() => item.isBoolean));
  return (valueOf, room) => {
    const textOf = (position: number): number | string => {
      const cell = cells[position];
      const value = isVariable(cell) ? valueOf(cell.index) : (cell as number);
      return booleans[position] ? String(value === 1) : value;
    };
    return solutionLines(blocks, textOf, room, "--output flatzinc");
  };
}

function cellNamesOf({ name, dimensions = [] }: OutputItem): string[] {
  return dimensions.reduce(
    (stems, [first, last]) =>
      stems.flatMap((stem) => Array.from({ length: last - first + 1 }, (_, i) => `${stem}[${first + i}]`)),
    [name],
  );
}
