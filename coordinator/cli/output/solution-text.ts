import type { Block } from "./layout.ts";

/** How much of a solution is shown. */
export interface Room {
  readonly lines: number;
  readonly items: number;
  readonly rows: number;
  readonly columns: number;
}

export const A_SCREEN_OR_TWO: Room = { lines: 120, items: 200, rows: 40, columns: 40 };
export const UNLIMITED: Room = { lines: Infinity, items: Infinity, rows: Infinity, columns: Infinity };

const LINE_WIDTH = 100;
const GAP = "*";
const MORE = "...";

/** A solution for people to read: arrays as lists, and matrices as grids. */
export function solutionLines(
  blocks: readonly Block[],
  valueOf: (variable: number) => number | string,
  room: Room,
  flagForAll = "--json",
): string[] {
  const hint = `(cut short; ${flagForAll} gives every value)`;
  let isCutShort = false;
  const firstOf = <Item>(items: readonly Item[], most: number, show: (item: Item) => string): string[] => {
    isCutShort ||= items.length > most;
    return [...items.slice(0, most).map(show), ...(items.length > most ? [MORE] : [])];
  };
  const cellText = (variable: number | undefined): string =>
    variable === undefined ? GAP : String(valueOf(variable));
  const linesOf = ({ label, shape, rows }: Block): string[] => {
    if (shape === "scalar") return [`${label} = ${cellText(rows[0][0])}`];
    if (shape === "array") return wrapped(`${label} = [`, firstOf(rows[0], room.items, cellText));
    const visible = rows.slice(0, room.rows).flatMap((row) => row.slice(0, room.columns));
    const width = visible.reduce<number>((widest, cell) => Math.max(widest, cellText(cell).length), 0);
    const rowText = (row: Block["rows"][number]): string =>
      firstOf(row, room.columns, (cell) => cellText(cell).padStart(width)).join(" ");
    return [`${label} =`, ...firstOf(rows, room.rows, rowText).map((line) => `  ${line}`)];
  };

  const lines: string[] = [];
  for (const block of blocks) {
    if (lines.length >= room.lines) return [...lines, MORE, hint];
    for (const line of linesOf(block)) lines.push(line);
  }
  return isCutShort ? [...lines, hint] : lines;
}

function wrapped(opening: string, items: readonly string[]): string[] {
  const lines: string[] = [];
  let line = opening;
  for (const [position, item] of items.entries()) {
    const text = item + (position === items.length - 1 ? "]" : ",");
    if (position === 0) line += text;
    else if (line.length + text.length < LINE_WIDTH) line += ` ${text}`;
    else {
      lines.push(line);
      line = `  ${text}`;
    }
  }
  return [...lines, line];
}
