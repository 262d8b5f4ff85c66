import { expect, it } from "vitest";
import type { Constraint } from "../../../../shared/model/constraint.ts";
import { behavesLike } from "../../harness/behaves-like.ts";
import { rootDomains } from "../../harness/planted.ts";
import { Scenario } from "../../harness/scenario.ts";
import { runAttempt } from "../../harness/solving.ts";

function packing(random: Scenario, board: number[], lengths: number[][]): Constraint {
  const origins = lengths.map((box) => box.map((side, axis) => random.declare([[0, board[axis] - side]])));
  return { kind: "noOverlap", origins, lengths, zeroIgnored: true };
}

/** Cuts a board into boxes, each time across the largest. */
function cutUp(random: Scenario, board: number[], count: number): number[][] {
  const boxes = [board];
  while (boxes.length < count) {
    const [box] = boxes.sort((a, b) => b[0] * b[1] - a[0] * a[1]).splice(0, 1);
    const axis = box[0] >= box[1] ? 0 : 1;
    const cut = random.integer(1, box[axis] - 1);
    boxes.push(box.with(axis, cut), box.with(axis, box[axis] - cut));
  }
  return boxes;
}

behavesLike("boxes that fill their board, or nearly", { consistency: "sound", scenarios: 6 }, (random) => {
  const board = [random.integer(3, 4), 3];
  const boxes = cutUp(random, board, 4);
  if (random.chance(0.5)) boxes[random.integer(0, 3)][random.integer(0, 1)]--;
  return packing(random, board, boxes);
});

it("puts the only box that can fill a column there", () => {
  const random = new Scenario(0, false);
  const origins = [0, 0, 1].map((first) => [random.declare([[first, 2]]), random.declare([[0, 1]])]);
  origins.push(...random.times(3, () => [random.declare([[1, 2]]), random.declare([[0, 1]])]));
  const model = random.model({
    kind: "noOverlap",
    origins,
    lengths: origins.map(() => [1, 1]),
    zeroIgnored: true,
  });
  expect(rootDomains(model, "mac")?.[0]).toEqual([0]);
});

it("squares the square", () => {
  const sides = [2, 4, 6, 7, 8, 9, 11, 15, 16, 17, 18, 19, 24, 25, 27, 29, 33, 35, 37, 42, 50];
  const random = new Scenario(0, false);
  const squares = sides.map((side) => [side, side]);
  const model = random.model(packing(random, [112, 112], squares));
  expect(runAttempt(model, "learning", { failureLimit: 3000 }).end.kind).toBe("satisfied");
});

behavesLike("tasks of length 1", { consistency: "domain", scenarios: 10 }, (random) => {
  const origins = random.list(4, 0, 4).map((start) => [start]);
  return { kind: "noOverlap", origins, lengths: origins.map(() => [1]), zeroIgnored: true };
});
