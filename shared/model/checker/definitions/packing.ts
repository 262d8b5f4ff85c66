import type { Definitions } from "../arguments.ts";
import { minus, plus, type Exact } from "../exact.ts";
import { totalsByKey } from "../lists.ts";

interface Box {
  readonly from: readonly Exact[];
  readonly to: readonly Exact[];
}

/** Constraints that share out time, space or capacity. */
export const PACKING: Definitions<"noOverlap" | "cumulative" | "binPacking"> = {
  noOverlap: ({ origins, lengths, zeroIgnored }, args) => {
    const extents = args.rows(lengths);
    const boxes = args
      .rows(origins)
      .map((from, i): Box => ({ from, to: from.map((origin, axis) => plus(origin, extents[i][axis])) }));
    return areApart(zeroIgnored ? boxes.filter((_, i) => !extents[i].includes(0)) : boxes);
  },
  cumulative: ({ origins, lengths, heights, condition }, args) => {
    const loads = loadsOverTime(args.list(origins), args.list(lengths), args.list(heights));
    return loads.every((load) => args.meets(load, condition));
  },
  binPacking: ({ list, sizes, start, loads, emptyIgnored }, args) => {
    const filled = totalsByKey(args.list(list), (item) => sizes[item]);
    return loads.every((condition, bin) => {
      const load = filled.get(start + bin);
      return args.meets(load ?? 0, condition) || (emptyIgnored && load === undefined);
    });
  },
};

function increasing(a: Exact, b: Exact): number {
  return Number(a > b) - Number(a < b);
}

/** In order of their first coordinate, a box can meet only those that begin before it ends. */
function areApart(boxes: readonly Box[]): boolean {
  const sorted = boxes.toSorted((a, b) => increasing(a.from[0], b.from[0]));
  return sorted.every((box, i) => {
    for (let j = i + 1; j < sorted.length && !(box.to[0] <= sorted[j].from[0]); j++)
      if (overlap(box, sorted[j])) return false;
    return true;
  });
}

function overlap(a: Box, b: Box): boolean {
  return a.from.every((_, axis) => a.to[axis] > b.from[axis] && b.to[axis] > a.from[axis]);
}

/** Each total height that is in use at some time, beginning with the 0 before the first task. */
function loadsOverTime(origins: Exact[], lengths: Exact[], heights: Exact[]): Exact[] {
  const running = [...origins.keys()].filter((task) => lengths[task] > 0);
  const times = running.flatMap((task) => [origins[task], plus(origins[task], lengths[task])]);
  const steps = running.flatMap((task) => [heights[task], minus(0, heights[task])]);
  const changes = [...totalsByKey(times, (event) => steps[event])].sort(([a], [b]) => increasing(a, b));
  const loads: Exact[] = [0];
  for (const [, change] of changes) loads.push(plus(loads[loads.length - 1], change));
  return loads;
}
