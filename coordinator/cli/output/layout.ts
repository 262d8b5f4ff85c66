import { endsStep, type Steps } from "../../../shared/model/steps.ts";

/** Variables that are shown together: one alone, an array, or a matrix. */
export interface Block {
  readonly label: string;
  readonly shape: "scalar" | "array" | "matrix";
  /** Variables by row and column, with a gap where the model declares none. */
  readonly rows: readonly (readonly (number | undefined)[])[];
}

/** Variables whose names differ only in their last two indices, or in their one. Any before those are in the stem. */
interface Family {
  readonly stem: string;
  readonly variables: number[];
  /** For each index, its value in each name. */
  readonly axes: readonly number[][];
}

interface Span {
  readonly first: number;
  readonly length: number;
}

const INDEXED_NAME = /^(.+?)(?:\[(-?\d+)\])?\[(-?\d+)\]$/;

/** An array with more gaps than this for each variable reads better one variable a line. */
const MOST_GAPS = 3;

/** Recovers arrays from names such as `x[2][5]`, in order of declaration. */
export function* layOut(names: readonly string[]): Steps<Block[]> {
  const blocks: Block[] = [];
  for (const family of yield* familiesOf(names)) {
    const array = arrayOf(family);
    if (array) blocks.push(array);
    else
      for (const variable of family.variables) {
        blocks.push({ label: names[variable], shape: "scalar", rows: [[variable]] });
        if (endsStep(blocks.length)) yield;
      }
    if (endsStep(blocks.length)) yield;
  }
  return blocks;
}

function* familiesOf(names: readonly string[]): Steps<Family[]> {
  const families: Family[] = [];
  const byAxesAndStem = new Map<string, Family>();
  for (let variable = 0; variable < names.length; variable++) {
    const [, stem = names[variable], ...digits] = INDEXED_NAME.exec(names[variable]) ?? [];
    const indices = digits.filter((index) => index !== undefined);
    const key = `${indices.length} ${stem}`;
    let family = byAxesAndStem.get(key);
    if (!family) families.push((family = { stem, variables: [], axes: indices.map(() => []) }));
    if (indices.length > 0) byAxesAndStem.set(key, family);
    family.variables.push(variable);
    for (const [axis, index] of indices.entries()) family.axes[axis].push(Number(index));
    if (endsStep(variable)) yield;
  }
  return families;
}

function arrayOf({ stem, variables, axes }: Family): Block | undefined {
  const spans = axes.map(spanOf);
  const [columns, rows = { first: 0, length: 1 }] = spans.toReversed();
  if (!columns || rows.length * columns.length > (MOST_GAPS + 1) * variables.length) return undefined;
  const grid = Array.from({ length: rows.length }, () =>
    Array<number | undefined>(columns.length).fill(undefined),
  );
  const [columnOf, rowOf] = axes.toReversed();
  variables.forEach((variable, cell) => {
    grid[(rowOf?.[cell] ?? 0) - rows.first][columnOf[cell] - columns.first] = variable;
  });
  const isFromZero = spans.every(({ first }) => first === 0);
  const bounds = spans.map(({ first, length }) => `[${first}..${first + length - 1}]`).join("");
  return {
    label: isFromZero ? stem : stem + bounds,
    shape: spans.length === 1 ? "array" : "matrix",
    rows: grid,
  };
}

function spanOf(indices: readonly number[]): Span {
  const first = indices.reduce((least, index) => Math.min(least, index));
  const last = indices.reduce((most, index) => Math.max(most, index));
  return { first, length: last - first + 1 };
}
