import { expect, it } from "vitest";
import type { Constraint } from "../../../../shared/model/constraint.ts";
import { parseSpec } from "../../../../shared/protocol/configuration.ts";
import { compile } from "../../../../worker/compile/compile.ts";
import { behavesLike } from "../../harness/behaves-like.ts";
import { Scenario } from "../../harness/scenario.ts";

/** Two pieces of three cells, with random placements and some that fit. Item `i` stays within a cell or two of cell `i`. */
function tiling(random: Scenario, first: number, spareCells: number): Constraint[] {
  const last = first + 5 + spareCells;
  const near = (i: number) => [Math.max(first, first + i - 1), Math.min(last, first + i + 1)] as const;
  const list = random.times(6, (i) => random.declare([near(i)]));
  const pieces = [0, 3].map((from): Constraint => {
    const rows = random.times(8, () => random.times(3, (i) => random.integer(...near(from + i))));
    const tuples = Int32Array.from([...rows.flat(), ...random.times(3, (i) => first + from + i)]);
    return { kind: "extension", list: list.slice(from, from + 3), tuples, supports: true };
  });
  return [...pieces, { kind: "allDifferent", list, except: [] }];
}

behavesLike("exact cover", { consistency: "sound", scenarios: 8 }, (random) =>
  tiling(random, random.integer(-2, 2), Number(random.chance(0.2))),
);

it.each([
  [0, 6],
  [1, 0],
])("with %i cells to spare, branches on %i cells", (spareCells, count) => {
  const random = new Scenario(0, false);
  const model = random.model(tiling(random, 1, spareCells));
  expect(compile(model, parseSpec("mac")).extraDecisions).toHaveLength(count);
});
