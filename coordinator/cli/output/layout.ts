/** Variables that are shown together: one alone, an array, or a matrix. */
export interface Block {
  readonly label: string;
  readonly shape: "scalar" | "array" | "matrix";
  /** Variables by row and column, with a gap where the model declares none. */
  readonly rows: readonly (readonly (number | undefined)[])[];
}

interface Cell {
  readonly name: string;
  readonly variable: number;
  /** The last two indices at most. Any before them are part of the family's name. */
  readonly indices: readonly number[];
}

const INDEXED_NAME = /^(.+?)(?:\[(-?\d+)\])?\[(-?\d+)\]$/;

/** An array with more gaps than this for each variable reads better one variable a line. */
const MOST_GAPS = 3;

/** Recovers arrays from names such as `x[2][5]`, in order of declaration. */
export function layOut(names: readonly string[]): Block[] {
  const families = new Map<string, { stem: string; cells: Cell[] }>();
  for (const [variable, name] of names.entries()) {
    const [, stem = name, ...digits] = INDEXED_NAME.exec(name) ?? [];
    const indices = digits.filter((index) => index !== undefined).map(Number);
    const key = `${indices.length} ${stem}`;
    const family = families.get(key) ?? { stem, cells: [] };
    families.set(key, family);
    family.cells.push({ name, variable, indices });
  }
  return [...families.values()].flatMap(({ stem, cells }) => arrayOf(stem, cells) ?? cells.map(scalarOf));
}

function scalarOf({ name, variable }: Cell): Block {
  return { label: name, shape: "scalar", rows: [[variable]] };
}

function arrayOf(stem: string, cells: readonly Cell[]): Block | undefined {
  const spans = cells[0].indices.map((_, axis) => spanOf(cells, axis));
  const [columns, rows = { first: 0, length: 1 }] = spans.toReversed();
  if (!columns || rows.length * columns.length > (MOST_GAPS + 1) * cells.length) return undefined;
  const grid = Array.from({ length: rows.length }, () =>
    Array.from<number | undefined>({ length: columns.length }),
  );
  for (const { variable, indices } of cells) {
    const [column, row = 0] = indices.toReversed();
    grid[row - rows.first][column - columns.first] = variable;
  }
  const isFromZero = spans.every(({ first }) => first === 0);
  const bounds = spans.map(({ first, length }) => `[${first}..${first + length - 1}]`).join("");
  return {
    label: isFromZero ? stem : stem + bounds,
    shape: spans.length === 1 ? "array" : "matrix",
    rows: grid,
  };
}

function spanOf(cells: readonly Cell[], axis: number): { first: number; length: number } {
  const first = cells.reduce((least, { indices }) => Math.min(least, indices[axis]), Infinity);
  const last = cells.reduce((most, { indices }) => Math.max(most, indices[axis]), -Infinity);
  return { first, length: last - first + 1 };
}
