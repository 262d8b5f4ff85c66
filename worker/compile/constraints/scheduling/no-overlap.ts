import type { NoOverlap } from "../../../../shared/model/constraint.ts";
import { MAX_VALUE } from "../../../../shared/model/ranges.ts";
import type { Var } from "../../../engine/variable.ts";
import { SeparateBoxes, type Box } from "../../../propagators/packing/separate-boxes.ts";
import type { Task } from "../../../propagators/scheduling/tasks.ts";
import type { Compiler } from "../../compiler.ts";
import { postCumulativeResource } from "./cumulative-resource.ts";
import { affordsPositions, forEachPair, separateBoxPair } from "./task-pairs.ts";
import { exploitTightness } from "./tight-packing.ts";
import { postUnaryResource } from "./unary-resource.ts";

export function compileNoOverlap(compiler: Compiler, { origins, lengths, zeroIgnored }: NoOverlap): void {
  const { store } = compiler;
  const isZero = ({ length }: Task): boolean => store.isFixed(length) && store.min(length) === 0;
  const boxes = origins
    .map((corner, i): Box =>
      corner.map((origin, axis) => ({
        start: compiler.variable(origin),
        length: compiler.variable(lengths[i][axis]),
      })),
    )
    .filter((box) => !(zeroIgnored && box.some(isZero)));
  if (boxes.length < 2) return;
  const dimensions = boxes[0].length;
  if (dimensions === 0) return compiler.assert(false);
  if (dimensions === 1) return postUnaryResource(compiler, boxes.flat(), zeroIgnored);
  if (affordsPositions(compiler, boxes.length, dimensions))
    forEachPair(boxes, (one, other) => separateBoxPair(compiler, one, other, zeroIgnored));
  else compiler.post(new SeparateBoxes(store, boxes, zeroIgnored));
  const solids = boxes.filter((box) => box.every(({ length }) => store.min(length) >= 0));
  if (solids.length > 2) for (let axis = 0; axis < dimensions; axis++) postProjection(compiler, solids, axis);
}

/** The boxes that a plane across one axis cuts must fit in the area that the other axes span. */
function postProjection(compiler: Compiler, boxes: readonly Box[], axis: number): void {
  const area = boxes[0].reduce(
    (product, _, other) => (other === axis ? product : product * spanOf(compiler, boxes, other)),
    1,
  );
  if (area > MAX_VALUE || area === 0) return;
  const tasks = boxes.map((box) => ({
    ...box[axis],
    height: crossSection(compiler, box.toSpliced(axis, 1)),
  }));
  postCumulativeResource(compiler, tasks, compiler.constant(area));
  exploitTightness(compiler, tasks, area);
}

function spanOf({ store }: Compiler, boxes: readonly Box[], axis: number): number {
  let from = Infinity;
  let to = -Infinity;
  for (const { start, length } of boxes.map((box) => box[axis])) {
    from = Math.min(from, store.min(start));
    to = Math.max(to, store.max(start) + store.max(length));
  }
  return to - from;
}

/** With several sides, their least product stands in for it. */
function crossSection(compiler: Compiler, sides: Box): Var {
  if (sides.length === 1) return sides[0].length;
  return compiler.constant(sides.reduce((product, { length }) => product * compiler.store.min(length), 1));
}
