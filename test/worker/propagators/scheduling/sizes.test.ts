import { describe, expect, it } from "vitest";
import type { Constraint } from "../../../../shared/model/constraint.ts";
import { apply, type Expr } from "../../../../shared/model/expression.ts";
import { rangesOf } from "../../../../shared/model/ranges.ts";
import { inContext } from "../../harness/behaves-like.ts";
import { bruteForce } from "../../harness/brute-force.ts";
import { intension, Scenario } from "../../harness/scenario.ts";
import { enumerate } from "../../harness/solving.ts";

const SCALE = Number(process.env.HARNESS_SCALE ?? 1);
const SPECS = ["mac", "mac,domains=list", "mac,domains=auto,range-size=1"];

const add = (...args: Expr[]) => apply("add", 0, 0, ...args);
const pairs = (count: number) =>
  Array.from({ length: count }, (_, j) => Array.from({ length: j }, (_, i) => [i, j])).flat();
const between = (random: Scenario, min: number, max: number) => random.declare([[min, max]]);

/** The reference is a plain decomposition or, where there is none, brute force. */
function matches(name: string, rounds: number, build: (random: Scenario) => [Constraint, Constraint[]?]) {
  it(name, () => {
    let solutionCount = 0;
    for (let seed = 0; seed < rounds * SCALE; seed++) {
      const random = new Scenario(seed, false);
      const [constraint, parts] = build(random);
      const model = random.model(constraint);
      const expected = parts ? enumerate(random.model(parts), "mac") : bruteForce(model);
      const spec = SPECS[seed % SPECS.length];
      inContext(model, spec, () => expect(enumerate(model, spec).length).toBe(expected.length));
      solutionCount += expected.length;
    }
    expect(solutionCount).toBeGreaterThan(0);
  });
}

describe("models too large for the harness keep their solutions", () => {
  matches("a machine with little idle time", 12, (random) => {
    const lengths = random.times(6, () => random.integer(2, 9));
    const horizon = lengths.reduce((total, length) => total + length, random.integer(0, 1));
    const starts = lengths.map((length) =>
      between(
        random,
        random.pick([0, random.integer(0, horizon / 3) | 0]),
        horizon - length - random.pick([0, 3, 9]),
      ),
    );
    const ends = starts.map((start, i) => add(start, lengths[i]));
    return [
      {
        kind: "noOverlap",
        origins: starts.map((x) => [x]),
        lengths: lengths.map((x) => [x]),
        zeroIgnored: true,
      },
      pairs(6).map(([i, j]) =>
        intension(apply("or", apply("le", ends[i], starts[j]), apply("le", ends[j], starts[i]))),
      ),
    ];
  });

  matches("a machine with too many tasks for order literals", 10, (random) => {
    const place = (task: number) => 3 * ((task * 37) % 130);
    const isFree = (task: number) => place(task) >= 150 && place(task) < 162;
    const mayVary = random.chance(0.5);
    return [
      {
        kind: "noOverlap",
        origins: random.times(130, (task) => [
          isFree(task)
            ? random.declare(rangesOf([place(task), ...random.times(3, () => random.integer(147, 162))]))
            : place(task),
        ]),
        lengths: random.times(130, (task) => [mayVary && place(task) === 150 ? between(random, 0, 3) : 2]),
        zeroIgnored: random.chance(0.5),
      },
    ];
  });

  matches("a crowded resource", 12, (random) => {
    const count = 6;
    const amount = (min: number, max: number) =>
      random.chance(0.15) ? between(random, min - 1, max - 2) : random.integer(min, max);
    const scale = random.pick([1, 1000]);
    const origins = random.times(count, () =>
      random.declare(rangesOf(random.times(3, () => scale * random.integer(-3, 3)))),
    );
    const lengths = random.times(count, () => apply("mul", scale, amount(1, 4)));
    const heights = random.times(count, () => amount(1, 4));
    const limit = random.chance(0.3) ? between(random, 4, 5) : 5;
    const loadAt = (time: Expr) =>
      add(
        ...origins.map((origin, i) =>
          apply(
            "mul",
            heights[i],
            apply("and", apply("le", origin, time), apply("lt", time, add(origin, lengths[i]))),
          ),
        ),
      );
    return [
      { kind: "cumulative", origins, lengths, heights, condition: { op: "le", operand: limit } },
      origins.map((time) => intension(apply("le", loadAt(time), limit))),
    ];
  });

  matches("bins with nearly known loads", 15, (random) => {
    const sizes = random.times(10, () => random.integer(2, 30));
    const mean = Math.round(sizes.reduce((total, size) => total + size) / 4);
    const list = sizes.map(() => between(random, random.integer(1, 2), 4));
    const loads = random.times(4, () =>
      between(random, mean - random.pick([0, 2, 5, mean]), mean + random.integer(0, 3)),
    );
    return [
      {
        kind: "binPacking",
        list,
        sizes,
        start: 1,
        loads: loads.map((operand) => ({ op: "eq", operand })),
        emptyIgnored: false,
      },
      loads.map((load, b) => ({
        kind: "sum",
        list: list.map((bin) => apply("eq", bin, b + 1)),
        coeffs: sizes,
        condition: { op: "eq", operand: load },
      })),
    ];
  });

  matches("a sparse graph with optional nodes", 30, (random) => {
    const count = 9;
    const optional = random.pick([0, 0.4, 0.8]);
    const list = random.times(count, (node) => {
      const others = random.times(2, () => (node + random.integer(1, count - 1)) % count);
      return random.declare(rangesOf([...others, random.chance(optional) ? node : (node + 1) % count]));
    });
    return [{ kind: "circuit", list, start: 0 }];
  });
});
