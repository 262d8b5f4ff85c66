import { describe, expect, it } from "vitest";
import type { Constraint } from "../../../../shared/model/constraint.ts";
import type { Expr } from "../../../../shared/model/expression.ts";
import { rangesOf } from "../../../../shared/model/ranges.ts";
import { parseSpec } from "../../../../shared/protocol/configuration.ts";
import { compile } from "../../../../worker/compile/compile.ts";
import { Atom } from "../../../../worker/engine/reasons/fact.ts";
import { Reasons } from "../../../../worker/engine/reasons/reasons.ts";
import { Outcome } from "../../../../worker/engine/store.ts";
import { maximumOf, minimumOf } from "../../../../worker/engine/variable.ts";
import { inContext, SCALE } from "../../harness/behaves-like.ts";
import { checkExplanations } from "../../harness/explanations.ts";
import { Scenario } from "../../harness/scenario.ts";

const OURS = ["TimeTable", "EnergyCheck", "Disjunctive", "SeparateBoxes", "BinLoads", "BinCount"];
const TURNS = 60;

const between = (random: Scenario, min: number, max: number) => random.declare([[min, max]]);
const total = (amounts: number[]) => amounts.reduce((sum, amount) => sum + amount);

/** These models are tight, so that the rules which the harness's small ones seldom reach come into play. */
function explains(name: string, rounds: number, build: (random: Scenario) => Constraint) {
  it(name, () => {
    for (let seed = 0; seed < rounds * SCALE; seed++) {
      const random = new Scenario(seed, false);
      const model = random.model(build(random));
      inContext(model, "mac", () => {
        const generic = checkExplanations(model, "mac", random, TURNS);
        expect(generic.filter((each) => OURS.includes(each))).toEqual([]);
      });
    }
  });
}

describe("reasons are sound, and none is generic", () => {
  explains("on a machine with little idle time", 12, (random) => {
    const lengths = random.times(5, () => random.integer(1, 5));
    const horizon = total(lengths) + random.integer(0, 3);
    return {
      kind: "noOverlap",
      origins: lengths.map((length) => [between(random, random.integer(0, 1), horizon - length)]),
      lengths: lengths.map((length) => [random.chance(0.2) ? between(random, length - 1, length) : length]),
      zeroIgnored: true,
    };
  });

  explains("on a resource where everything varies", 60, (random) => {
    const amount = (max: number) =>
      random.chance(0.5) ? random.fresh(0, max, 3) : random.integer(1, max - 1);
    return {
      kind: "cumulative",
      lengths: random.times(3, () => amount(5)),
      heights: random.times(3, () => amount(4)),
      origins: random.times(3, () => between(random, 0, random.integer(1, 4))),
      condition: { op: "le", operand: random.chance(0.4) ? between(random, 2, 5) : 4 },
    };
  });

  explains("on a resource with little idle area", 20, (random) => {
    const lengths = random.times(6, () => random.integer(1, 3));
    const heights = random.times(6, () => random.integer(1, 2));
    const horizon = Math.max(4, Math.ceil(total(lengths.map((length, i) => length * heights[i])) / 4) + 1);
    return {
      kind: "cumulative",
      origins: lengths.map((length) => between(random, 0, horizon - length)),
      lengths,
      heights,
      condition: { op: "le", operand: random.chance(0.5) ? between(random, 3, 4) : 4 },
    };
  });

  explains("on a resource whose tasks end beyond 32 bits", 20, (random) => {
    const unit = 5e8;
    return {
      kind: "cumulative",
      origins: random.times(5, () =>
        random.declare(rangesOf(random.times(4, () => unit * random.integer(-4, 4)))),
      ),
      lengths: random.times(5, () => random.pick([1, unit, 3 * unit, 4 * unit])),
      heights: random.times(5, () => 1),
      condition: { op: "le", operand: 2 },
    };
  });

  explains("on boxes with no literals for their positions", 30, (random) => ({
    kind: "noOverlap",
    origins: random.times(3, () => random.times(2, () => between(random, 0, random.integer(1, 2)))),
    lengths: random.times(3, () =>
      random.times(2, () => (random.chance(0.25) ? random.fresh(0, 3, 3) : random.integer(1, 2))),
    ),
    zeroIgnored: random.chance(0.5),
  }));

  explains("on bins with nearly known loads", 40, (random) => {
    const sizes = random.times(7, () => random.integer(2, 14));
    const mean = Math.ceil(total(sizes) / 3);
    return {
      kind: "binPacking",
      list: sizes.map(() => between(random, random.pick([1, 1, 2]), 3)),
      sizes,
      start: 1,
      loads: random.times(3, () => ({
        op: "eq",
        operand: between(random, mean - random.pick([2, 5, mean]), mean + random.integer(0, 4)),
      })),
      emptyIgnored: false,
    };
  });
});

type Bounds = [min: number, max: number];

/**
 * Narrows variables of `0..max` to the given bounds. Gives the reason for the failure or, if there is none, for the
 * first variable's new bound. The variables are named a, b, c and so on, and any that the compiler made is "?".
 */
function reasonAfter(max: number, bounds: Bounds[], build: (list: Expr[]) => Constraint) {
  const scenario = new Scenario(0, false);
  const model = scenario.model(build(bounds.map(() => between(scenario, 0, max))));
  const { store, representatives } = compile(model, parseSpec("mac"));
  store.propagate();
  const steps = store.recordImplications();
  const reasons = new Reasons(store, steps);
  store.pushLevel();
  representatives.forEach((x, i) => store.setMin(x, bounds[i][0]) && store.setMax(x, bounds[i][1]));
  const [first] = representatives;
  if (store.propagate() === Outcome.Failed) reasons.explainFailure();
  else if (store.min(first) > bounds[0][0])
    reasons.explainStep(steps.latest(minimumOf(first)), store.min(first));
  else reasons.explainStep(steps.latest(maximumOf(first)), store.max(first));
  const { premises } = reasons;
  const atoms = new Set<string>();
  for (let at = 0; at < premises.end; at = premises.next(at)) {
    const step = premises.step(at);
    const name = "abcdefgh"[representatives.indexOf(steps.variable(step))] ?? "?";
    const sign = steps.isBound(step) ? (steps.kind(step) === Atom.AtLeast ? "≥" : "≤") : "=";
    atoms.add(`${name}${sign}${premises.value(at)}`);
  }
  return [...atoms].sort().join(" ");
}

const resource = (origins: Expr[], lengths: Expr[], heights: Expr[], limit: Expr): Constraint => ({
  kind: "cumulative",
  origins,
  lengths,
  heights,
  condition: { op: "le", operand: limit },
});

// prettier-ignore
describe("a reason is lifted", () => {
  it("to one point in time, and to the tallest tasks there", () => {
    const reason = reasonAfter(50, [[10, 50], [8, 8], [8, 8], [8, 8]], (starts) =>
      resource(starts, [5, 4, 4, 4], [4, 4, 1, 3], 10));
    expect(reason).toBe("a≥7 b≤11 b≥8 d≤11 d≥8");
  });

  it("to one span, where a short task crosses most of a billion", () => {
    const reason = reasonAfter(1e9, [[10, 1e9], [5, 7], [5, 8]], (starts) =>
      resource(starts, [2, 9e8, 9e8], [1, 1, 1], 2));
    expect(reason).toBe("a≥10 b≤11 b≥5 c≤11 c≥5");
  });

  it("to the height and the limit, where a task is too tall to run", () => {
    const reason = reasonAfter(9, [[0, 9], [0, 5], [6, 9], [0, 9]], ([length, limit, height, start]) =>
      resource([start], [length], [height], limit));
    expect(reason).toBe("b≤5 c≥6");
  });

  it("to a length of 1, where the limit bounds a task's height", () => {
    const reason = reasonAfter(9, [[0, 9], [0, 5], [3, 9], [0, 9]], ([height, limit, length, start]) =>
      resource([start], [length], [height], limit));
    expect(reason).toBe("b≤5 c≥1");
  });

  it("to the window that is short of area, less the surplus", () => {
    const reason = reasonAfter(50, Array.from({ length: 5 }, (): Bounds => [10, 12]), (starts) =>
      resource(starts, [2, 2, 2, 2, 2], [1, 1, 1, 1, 1], 2));
    expect(reason).toBe("a≤13 a≥9 b≤12 b≥10 c≤12 c≥10 d≤12 d≥10 e≤12 e≥10");
  });

  it("to the latest starts that still make a precedence detectable", () => {
    const reason = reasonAfter(99, [[24, 70], [10, 24], [11, 27]], (starts) => ({
      kind: "noOverlap",
      origins: starts.map((start) => [start]),
      lengths: [[5], [11], [10]],
      zeroIgnored: true,
    }));
    expect(reason).toBe("a≥24 b≤28 b≥10 c≤28 c≥10");
  });

  it("to the capacities, where there are more large items than bins", () => {
    const anywhere = Array.from({ length: 7 }, (): Bounds => [0, 4]);
    const reason = reasonAfter(4, [[0, 3], ...anywhere], ([capacity, ...list]) => ({
      kind: "binPacking",
      list,
      sizes: [2, 2, 2, 2, 2, 2, 1],
      start: 0,
      loads: Array.from({ length: 5 }, () => ({ op: "le", operand: capacity })),
      emptyIgnored: false,
    }));
    expect(reason).toBe("?≤3");
  });
});
