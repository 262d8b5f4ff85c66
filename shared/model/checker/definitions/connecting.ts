import type { Definitions } from "../arguments.ts";
import { greatest, least, type Exact } from "../exact.ts";

const EXTREMA = { min: least, max: greatest };

/** Constraints that pick an item of a list, by its position or its value. */
export const CONNECTING: Definitions<
  "extremum" | "extremumArg" | "element" | "elementMatrix" | "channel" | "circuit"
> = {
  extremum: ({ which, list, condition }, args) =>
    list.length > 0 && args.meets(EXTREMA[which](args.list(list)), condition),
  extremumArg: ({ which, list, start, rank, condition }, args) => {
    if (list.length === 0) return false;
    const items = args.list(list);
    const extreme = EXTREMA[which](items);
    const ties = [...items.keys()].filter((i) => items[i] === extreme);
    const candidates = { first: ties.slice(0, 1), last: ties.slice(-1), any: ties }[rank];
    return candidates.some((i) => args.meets(start + i, condition));
  },
  element: ({ list, start, index, condition }, args) => {
    const item = itemAt(args.list(list), args.one(index), start);
    return item !== undefined && args.meets(item, condition);
  },
  elementMatrix: ({ matrix, rowStart, row, columnStart, column, condition }, args) => {
    const cells = itemAt(args.rows(matrix), args.one(row), rowStart) ?? [];
    const cell = itemAt(cells, args.one(column), columnStart);
    return cell !== undefined && args.meets(cell, condition);
  },
  channel: ({ list, start, inverse, inverseStart }, args) => {
    const back = args.list(inverse);
    return args.list(list).every((position, i) => itemAt(back, position, inverseStart) === start + i);
  },
  circuit: ({ list, start, size }, args) => {
    const successors = args.list(list).map((node) => Number(node) - start);
    const members = [...successors.keys()].filter((node) => successors[node] !== node);
    if (size !== undefined && args.one(size) !== members.length) return false;
    return members.length >= 2 && cycleLength(successors, members[0]) === members.length;
  },
};

function itemAt<Item>(items: readonly Item[], position: Exact, start: number): Item | undefined {
  return items[Number(position) - start];
}

/** The number of steps that lead from `first` back to it, or nothing if none do. */
function cycleLength(successors: readonly number[], first: number): number | undefined {
  let node = first;
  for (let steps = 1; steps <= successors.length; steps++) {
    node = successors[node];
    if (node === first) return steps;
  }
  return undefined;
}
