import { describe, expect, it } from "vitest";
import { apply } from "../../../../shared/model/expression.ts";
import { rangesOf, valuesOf } from "../../../../shared/model/ranges.ts";
import { around, matchesDecomposition, rootDomains, sumOf } from "../../harness/planted.ts";
import { intension, Scenario } from "../../harness/scenario.ts";

const METHODS = ["interval", "greedy", "turan", "lp"];

/** The least number of values that each method leaves possible for these domains. */
function lowerBounds(domains: number[][]) {
  const random = new Scenario(0, false);
  const operand = random.declare([[0, domains.length]]);
  const list = domains.map((values) => random.declare(rangesOf(values)));
  const model = random.model({ kind: "nValues", list, except: [], condition: { op: "eq", operand } });
  const [interval, greedy, turan, lp] = METHODS.map(
    (method) => rootDomains(model, `paper,nvalue=${method}`)![0][0],
  );
  return { interval, greedy, turan, lp };
}

describe("the paper's claims on NValue", () => {
  const samples = Array.from({ length: 200 }, (_, seed) => {
    const random = new Scenario(seed, false);
    const reach = random.pick([2, 3, 12]);
    const domain = (first: number) =>
      reach === 12
        ? random.times(3, () => random.integer(0, reach))
        : random.times(random.integer(2, reach + 2), (i) => first + i);
    return lowerBounds(random.times(random.integer(4, 14), () => domain(random.integer(0, 12))));
  });

  it("greedy is at least as tight as turan, and at times tighter", () => {
    expect(samples.filter(({ greedy, turan }) => greedy < turan)).toEqual([]);
    expect(samples.some(({ greedy, turan }) => greedy > turan)).toBe(true);
  });

  it("lp is at least as tight as all three, and at times tighter", () => {
    const margins = samples.map(({ lp, ...others }) => lp - Math.max(...Object.values(others)));
    expect(Math.min(...margins)).toBe(0);
    expect(Math.max(...margins)).toBeGreaterThan(0);
  });

  it("both graph methods beat interval where domains interleave", () => {
    expect(
      lowerBounds([
        [0, 2],
        [1, 3],
      ]),
    ).toMatchObject({ interval: 1, greedy: 2, turan: 2 });
  });

  it("interval beats both graph methods where a node of least degree is a bad choice", () => {
    const spans = [
      [0, 1],
      [0, 1],
      [0, 1],
      [1, 4],
      [1, 4],
      [1, 4],
      [4, 5],
      [5, 8],
      [8, 9],
      [9, 12],
      [9, 12],
      [9, 12],
      [12, 13],
      [12, 13],
      [12, 13],
    ];
    const domains = spans.map((span) => valuesOf([[span[0], span[1]]]));
    const { interval, greedy, turan } = lowerBounds(domains);
    expect(interval).toBe(4);
    expect(Math.max(greedy, turan)).toBe(3);
  });
});

describe("nValues beyond brute force", () => {
  it("has the solutions of a sum over the values", () => {
    matchesDecomposition(
      METHODS.map((method) => `mac,nvalue=${method}`),
      undefined,
      (random) => {
        const stride = random.pick([1, 1000]);
        const pool = random.times(random.pick([12, 70]), (i) => i * stride);
        const planted = random.times(random.pick([9, 25]), () => random.pick(pool));
        const list = around(random, planted, pool, 7);
        const except = random.chance(0.5) ? [planted[0]] : [];
        const op = random.pick(["le", "eq", "ge"] as const);
        const operand = new Set(planted).size - except.length;
        const counted = pool.filter((value) => !except.includes(value));
        const used = counted.map((value) => apply("or", ...list.map((item) => apply("eq", item, value))));
        return {
          global: { kind: "nValues", list, except, condition: { op, operand } },
          decomposition: [intension(apply(op, sumOf(used), operand))],
        };
      },
    );
  });

  it.each([300, 600])("still bounds %i items, by a cheaper method", (count) => {
    const disjoint = Array.from({ length: count }, (_, i) => [2 * i, 2 * i + 1]);
    expect(lowerBounds(disjoint)).toEqual({ interval: count, greedy: count, turan: count, lp: count });
  });
});
