import { expect, it } from "vitest";
import { variable } from "../../../shared/model/expression.ts";
import type { Propagator } from "../../../worker/engine/propagator.ts";
import { Store } from "../../../worker/engine/store.ts";
import { maximumOf, minimumOf, type Var } from "../../../worker/engine/variable.ts";
import { Absolute } from "../../../worker/propagators/arithmetic/absolute.ts";
import { Product } from "../../../worker/propagators/arithmetic/product.ts";
import { ceilingInEveryCase } from "../../../worker/propagators/creep/elimination.ts";
import { ownerOf, Pushers, signOf, valueOf } from "../../../worker/propagators/creep/pushers.ts";
import { core } from "../../../worker/propagators/predicates/normal-form.ts";
import { PredicateBounds } from "../../../worker/propagators/predicates/predicate-bounds.ts";
import { Scenario } from "../harness/scenario.ts";

const SCALE = Number(process.env.HARNESS_SCALE ?? 1);
const REACH = 4;
const VARIABLES = [0, 1, 2] as Var[];
const VALUES = Array.from({ length: 2 * REACH + 1 }, (_, i) => i - REACH);
const POINTS = VALUES.flatMap((x) => VALUES.flatMap((y) => VALUES.map((z) => [x, y, z])));

type Drawn = readonly [Propagator, holds: (point: number[]) => boolean];

function draw(store: Store, random: Scenario): Drawn {
  const [x, y, z] = random.times(3, () => random.pick(VARIABLES));
  const [a, b, c] = random.times(3, () => random.integer(-2, 2));
  const left = core("add", core("mul", variable(x), a, variable(y)), c);
  const right = core("mul", b, core("sub", variable(z), 1));
  const excess = (p: number[]): number => a * p[x] * p[y] + c - b * (p[z] - 1);
  return random.pick<Drawn>([
    [new Product(x, y, z), (p) => p[x] * p[y] === p[z]],
    [new Absolute(x, y), (p) => Math.abs(p[x]) === p[y]],
    [new PredicateBounds(store, core("le", left, right)), (p) => excess(p) <= 0],
    [new PredicateBounds(store, core("eq", left, right)), (p) => excess(p) === 0],
    [new PredicateBounds(store, core("not", core("le", left, right))), (p) => excess(p) > 0],
    [new PredicateBounds(store, core("not", core("eq", left, right))), (p) => excess(p) !== 0],
  ]);
}

it("a shortcut's premises alone imply its bound, also outside the present domains", () => {
  let jumps = 0;
  for (let seed = 0; seed < 600 * SCALE; seed++) {
    const random = new Scenario(seed, false);
    const store = new Store();
    for (const _ of VARIABLES) {
      const min = random.integer(-REACH, 1);
      store.newVariable([[min, random.integer(min, REACH)]]);
    }
    const drawn = random.times(random.integer(1, 2), () => draw(store, random));
    const solutions = POINTS.filter((point) => drawn.every(([, holds]) => holds(point)));
    const moving = VARIABLES.flatMap((x) => [minimumOf(x), maximumOf(x)]).filter(() => random.chance(0.7));
    const pushers = new Pushers(store, new Set(moving));
    for (const [propagator] of drawn) propagator.relax?.(store, pushers);
    const height = (point: number[], bound: number): number => signOf(bound) * point[ownerOf(bound)];
    const present = (bound: number): number => signOf(bound) * valueOf(store, bound);
    for (const bound of moving) {
      const budget = { left: 500 };
      const { choices, premises } = pushers.driveOf(bound, budget);
      const ceiling = ceilingInEveryCase(choices, ownerOf(bound), signOf(bound), budget);
      const lost = solutions.find(
        (point) =>
          height(point, bound) > ceiling &&
          [...premises].every((each) => height(point, each) <= present(each)),
      );
      expect(lost, `seed ${seed}`).toBeUndefined();
      if (ceiling < present(bound)) jumps++;
    }
  }
  expect(jumps).toBeGreaterThan(200 * SCALE);
});
