import { describe, expect, it } from "vitest";
import type { Constraint } from "../../../../shared/model/constraint.ts";
import type { Expr, VariableRef } from "../../../../shared/model/expression.ts";
import { findIndexedSums } from "../../../../worker/compile/presolve/indexed-sums.ts";
import { behavesLike } from "../../harness/behaves-like.ts";
import { Scenario } from "../../harness/scenario.ts";

function introduced(random: Scenario, x: VariableRef) {
  random.variables[x.index] = { ...random.variables[x.index], introduced: true };
  return x;
}

function lookup(list: Expr[], start: number, index: Expr, result: Expr): Constraint {
  return { kind: "element", list, start, index, condition: { op: "eq", operand: result } };
}

function sum(list: Expr[], coeffs: number[], op: "le" | "eq", operand: number): Constraint {
  return { kind: "sum", list, coeffs, condition: { op, operand } };
}

/** `own + gaps[index] ≤ items[index]`, with any signs, lists that do not line up, and variables in several parts. */
function indexedSum(random: Scenario) {
  const index = random.fresh(0, 3, 4);
  const [item, gap] = [introduced(random, random.fresh(-1, 3, 5)), random.fresh(0, 2, 3)];
  const pool = [
    ...random.list(2, -1, 3, 4),
    random.fresh(0, 1),
    1,
    ...(random.isAwkward ? [index, item] : []),
  ];
  const items = random.times(3, () => random.pick(pool));
  const gaps = random.times(random.integer(3, 4), () => random.integer(0, 2));
  const terms = [item, gap, ...random.times(Number(random.chance(0.8)), () => random.pick(pool))];
  const signs = terms.map(() => random.pick([1, -1]));
  return [
    sum(terms, signs, random.pick(["le", "eq"] as const), random.integer(-1, 1)),
    lookup(items, random.integer(0, 1), index, item),
    lookup(gaps, random.integer(0, 1), index, gap),
  ];
}

behavesLike("a sum of lookups on one index", { consistency: "sound", scenarios: 60 }, indexedSum);

describe("sums that are posted by cases", () => {
  it("include most of those random ones", () => {
    const models = Array.from({ length: 20 }, (_, seed) => new Scenario(seed, false)).map((random) =>
      random.model(indexedSum(random)),
    );
    expect(models.flatMap(findIndexedSums).length).toBeGreaterThan(15);
  });

  it("leave out one whose lookup is read elsewhere", () => {
    const random = new Scenario(0, false);
    const [index, first, second, item] = random.times(4, () => introduced(random, random.declare([[0, 3]])));
    const constraints = [lookup([first, second], 0, index, item), sum([first, item], [1, -1], "le", -1)];
    const model = random.model(constraints);
    expect(findIndexedSums(model)).toHaveLength(1);
    expect(findIndexedSums({ ...model, objective: { sense: "minimize", levels: [item] } })).toEqual([]);
    expect(findIndexedSums(random.model([...constraints, sum([item], [1], "le", 2)]))).toEqual([]);
  });
});
