import { isVariable, variable, type Expr } from "../../../shared/model/expression.ts";
import type { Assignment, OutputItem, Repairs } from "../../../shared/model/model.ts";
import { endsStep, mapInSteps, type Steps } from "../../../shared/model/steps.ts";
import type { Outline } from "../../../shared/protocol/result.ts";
import { layOut } from "./layout.ts";
import { solutionLines, type Room } from "./solution-text.ts";

/** Gives the lines of a solution, or of its repairs. */
export type Display = (values: Assignment, room: Room) => string[];

/** One value that is shown. */
interface Shown {
  readonly name: string;
  /** A variable or a constant. */
  readonly cell: Expr;
  /** What its values stand for, unless they are numbers. */
  readonly words?: readonly string[];
}

const TRUTHS = ["false", "true"];

export function* solutionDisplayOf(model: Outline): Steps<Display> {
  return yield* displayOf(yield* shownOf(model), model.output?.length ? "--output flatzinc" : "--json");
}

/** Each repair stands where its variable does in the solution. */
export function* repairsDisplayOf(model: Outline, { first, of }: Repairs): Steps<Display> {
  const repairOf = new Int32Array(first);
  of.forEach((broken, rank) => (repairOf[broken] = first + rank));
  const shown = yield* mapInSteps(yield* shownOf(model), ({ name, cell, words }) => {
    const repair = isVariable(cell) && repairOf[cell.index];
    return repair ? { name, cell: variable(repair), words } : undefined;
  });
  return yield* displayOf(
    shown.filter((each) => each !== undefined),
    "--json",
  );
}

function* displayOf(shown: readonly Shown[], flagForAll: string): Steps<Display> {
  const blocks = yield* layOut(shown.map(({ name }) => name));
  return (values, room) => {
    const textOf = (position: number): number | string => {
      const { cell, words } = shown[position];
      const value = isVariable(cell) ? values[cell.index] : (cell as number);
      return words ? words[value] : value;
    };
    return solutionLines(blocks, textOf, room, flagForAll);
  };
}

/** FlatZinc's own variables have made-up names, so where a model says what to output, that is shown instead. */
function* shownOf({ variables, symbols, output = [] }: Outline): Steps<Shown[]> {
  if (output.length === 0)
    return yield* mapInSteps(variables.entries(), ([index, { name, symbolic }]) => ({
      name,
      cell: variable(index),
      words: symbolic ? symbols : undefined,
    }));
  const shown: Shown[] = [];
  for (const item of output) {
    const words = item.isBoolean ? TRUTHS : undefined;
    // With no cell to name it by, an empty array stands as a constant.
    if (item.cells.length === 0) shown.push({ name: item.name, cell: 0, words: ["[]"] });
    for (const [position, cell] of item.cells.entries())
      if (endsStep(shown.push({ name: cellNameOf(item, position), cell, words }))) yield;
  }
  return shown;
}

/** The last index varies fastest. */
function cellNameOf({ name, dimensions = [] }: OutputItem, position: number): string {
  let indices = "";
  let rest = position;
  for (const [first, last] of dimensions.toReversed()) {
    const length = last - first + 1;
    indices = `[${first + (rest % length)}]${indices}`;
    rest = Math.floor(rest / length);
  }
  return name + indices;
}
