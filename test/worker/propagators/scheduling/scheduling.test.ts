import type { Constraint } from "../../../../shared/model/constraint.ts";
import { behavesLike } from "../../harness/behaves-like.ts";
import type { Scenario } from "../../harness/scenario.ts";

const sound = { consistency: "sound" } as const;

function amount(random: Scenario, min: number, max: number, variability: number) {
  return random.chance(variability) ? random.variable(min, max, 3) : random.integer(min, max);
}

function boxes(
  random: Scenario,
  count: number,
  dimensions: number,
  horizon: number,
  least: number,
): Constraint {
  return {
    kind: "noOverlap",
    origins: random.times(count, () => random.list(dimensions, -2, horizon)),
    lengths: random.times(count, () => random.times(dimensions, () => amount(random, least, 3, 0.3))),
    zeroIgnored: random.chance(0.5),
  };
}

function tasks(random: Scenario, count: number, leastHeight: number) {
  return {
    kind: "cumulative" as const,
    origins: random.list(count, -2, 4),
    lengths: random.times(count, () => amount(random, random.pick([-1, 1, 1]), 4, 0.3)),
    heights: random.times(count, () => amount(random, leastHeight, 3, 0.3)),
  };
}

function packing(random: Scenario, leastSize: number, reach: number): Constraint {
  const start = random.integer(-1, 1);
  const count = random.length(3, 5);
  return {
    kind: "binPacking",
    list: random.list(count, start - reach, start + 2 + reach),
    sizes: random.times(count, () => random.integer(leastSize, 5)),
    start,
    loads: random.times(random.length(3, 3), () =>
      random.chance(0.5) ? random.condition(0, 8) : { op: "le", operand: random.integer(3, 8) },
    ),
    emptyIgnored: random.chance(0.5),
  };
}

behavesLike("noOverlap of tasks", sound, (random) => boxes(random, random.length(2, 5), 1, 9, 1));

behavesLike("noOverlap of tasks that may have no length", sound, (random) =>
  boxes(random, random.length(2, 4), 1, 5, -1),
);

behavesLike("noOverlap of boxes", { ...sound, scenarios: 15 }, (random) =>
  boxes(random, random.length(2, 3), random.pick([2, 2, 3]), 1, random.integer(-1, 1)),
);

behavesLike("cumulative under a limit", sound, (random) => ({
  condition: { op: random.pick(["le", "lt"] as const), operand: amount(random, 2, 5, 0.4) },
  ...tasks(random, random.length(3, 5), 0),
}));

behavesLike("cumulative with any condition and heights", sound, (random) => ({
  condition: random.condition(-1, 4),
  ...tasks(random, random.length(2, 3), random.pick([-2, 0])),
}));

behavesLike("binPacking", sound, (random) => packing(random, 1, 0));

behavesLike("binPacking with any sizes, and bins outside the span", sound, (random) =>
  packing(random, random.pick([-2, 0, 0]), random.pick([1, 1, 100])),
);

behavesLike("circuit", sound, (random) => {
  const start = random.integer(-1, 1);
  const count = random.length(2, 5);
  const list = random.list(count, start - random.integer(0, 1), start + Math.max(2, count - 1));
  return { kind: "circuit", list, start, size: random.chance(0.4) ? amount(random, 0, 5, 0.7) : undefined };
});
