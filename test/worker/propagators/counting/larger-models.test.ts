import { describe, expect, it } from "vitest";
import type { Constraint } from "../../../../shared/model/constraint.ts";
import { apply, within } from "../../../../shared/model/expression.ts";
import { around, matchesDecomposition, sumOf } from "../../harness/planted.ts";
import { intension, Scenario } from "../../harness/scenario.ts";
import { runAttempt } from "../../harness/solving.ts";

describe("cardinality beyond brute force", () => {
  it("has the solutions of one sum for each value", () => {
    matchesDecomposition(
      ["mac", "learning", "paper,alldifferent=value"],
      "mac,alldifferent=matching",
      (random) => {
        const stride = random.pick([1, 1, 1000]);
        const pool = random.times(random.pick([5, 31, 32, 33, 64]), (i) => (i - 3) * stride);
        const planted = [...pool, ...random.times(10, () => random.pick(pool))];
        const list = around(random, planted, pool, pool.length === 5 ? 9 : 18);
        const values = pool.filter(() => random.chance(0.9));
        const occurs = values.map((value) => {
          const count = planted.filter((each) => each === value).length;
          const range = [count - random.pick([0, 0, 1]), count + random.pick([0, 0, 1])] as const;
          return { op: "in" as const, ranges: [range] };
        });
        const sums = values.map((value, i) =>
          within(sumOf(list.map((item) => apply("eq", item, value))), occurs[i].ranges),
        );
        return {
          global: { kind: "cardinality", list, values, occurs, closed: false },
          decomposition: sums.map(intension),
        };
      },
    );
  });

  it.each([2000, 1e9])("counts over domains of %i values", (max) => {
    const random = new Scenario(0, false);
    const list = random.times(4, () => random.declare([[0, max]]));
    const twice = { op: "eq", operand: 2 } as const;
    const constraints: Constraint[] = [
      { kind: "cardinality", list, values: [7, max], occurs: [twice, twice], closed: false },
      { kind: "count", list, values: [max], condition: twice },
      { kind: "nValues", list, except: [0], condition: twice },
    ];
    const { solutions } = runAttempt(random.model(constraints), "mac");
    expect([...solutions[0].values].sort((a, b) => a - b)).toEqual([7, 7, max, max]);
  });
});
