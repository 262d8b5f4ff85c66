import { describe, expect, it } from "vitest";
import { costOf } from "../../../shared/model/checker/index.ts";
import { compareCosts } from "../../../shared/model/cost.ts";
import { apply } from "../../../shared/model/expression.ts";
import type { ModelData } from "../../../shared/model/model.ts";
import { rangesOf } from "../../../shared/model/ranges.ts";
import type { SearchPhase, ValueChoice, VariableChoice } from "../../../shared/model/search-plan.ts";
import { plannedCutoffs } from "../../../worker/search/restarts.ts";
import { inContext } from "../harness/behaves-like.ts";
import { bruteForce } from "../harness/brute-force.ts";
import { randomPredicate } from "../harness/expressions.ts";
import { intension, Scenario } from "../harness/scenario.ts";
import { enumerate, runAttempt } from "../harness/solving.ts";

/** The order in which each choice gives the values of {1, 2, 4, 8, 9}. */
const VALUE_ORDERS: [ValueChoice, number[]][] = [
  ["indomain_min", [1, 2, 4, 8, 9]],
  ["indomain_max", [9, 8, 4, 2, 1]],
  ["indomain_middle", [4, 2, 8, 1, 9]],
  ["indomain_median", [4, 2, 8, 1, 9]],
  ["indomain_split", [1, 2, 4, 8, 9]],
  ["indomain_reverse_split", [9, 8, 4, 2, 1]],
  ["indomain_interval", [1, 2, 4, 8, 9]],
  ["outdomain_min", [9, 8, 4, 2, 1]],
  ["outdomain_max", [1, 2, 4, 8, 9]],
];

/** The variable that each choice takes first. */
const DOMAINS = [
  [3, 4, 5],
  [4, 5],
  [2, 3, 4, 5],
  [1, 2, 3],
  [5, 6, 9],
  [2, 7, 8],
];
const FIRST_VARIABLES: [VariableChoice, number][] = [
  ["input_order", 0],
  ["first_fail", 1],
  ["anti_first_fail", 2],
  ["smallest", 3],
  ["largest", 4],
  ["max_regret", 5],
];

function planned(domains: number[][], variableChoice: VariableChoice, valueChoice: ValueChoice): ModelData {
  const random = new Scenario(0, false);
  const variables = domains.map((values) => random.declare(rangesOf(values)).index);
  return { ...random.model([]), search: { phases: [{ variables, variableChoice, valueChoice }] } };
}

function randomModel(random: Scenario): ModelData {
  const leaves = random.list(5);
  const some = () => random.variables.flatMap((_, index) => (random.chance(0.5) ? index : []));
  const phase = (): SearchPhase => ({
    variables: some(),
    variableChoice: random.pick([
      ...FIRST_VARIABLES.map(([choice]) => choice),
      "occurrence",
      "most_constrained",
      "dom_w_deg",
      "random",
    ]),
    valueChoice: random.pick([...VALUE_ORDERS.map(([choice]) => choice), "indomain_random"]),
  });
  const model = random.model([
    intension(randomPredicate(random, leaves, 2)),
    intension(apply(random.pick(["eq", "ne"]), leaves[0], leaves[4])),
  ]);
  return {
    ...model,
    variables: model.variables.map((each) => ({ ...each, introduced: random.chance(0.3) })),
    objective: { sense: "minimize", levels: [apply("sub", apply("mul", leaves[1], leaves[2]), leaves[3])] },
    search: {
      phases: random.times(2, phase),
      restarts: { kind: random.pick(["constant", "luby"]), scale: 1 },
    },
    projection: some(),
  };
}

describe("a model's own search", () => {
  it.each(VALUE_ORDERS)("gives values in the order of %s", (choice, order) => {
    for (const domains of ["domains=list", "range-size=1"]) {
      expect(
        enumerate(planned([[1, 2, 4, 8, 9]], "input_order", choice), `mac,search=model,${domains}`).flat(),
      ).toEqual(order);
    }
  });

  it.each(FIRST_VARIABLES)("starts with the variable that %s picks", (choice, index) => {
    const solutions = enumerate(planned(DOMAINS, choice, "indomain_min"), "mac,search=model");
    const firstBranch = solutions.slice(0, solutions.length / DOMAINS[index].length);
    expect(new Set(firstBranch.map((values) => values[index]))).toEqual(new Set([DOMAINS[index][0]]));
  });

  it("starts from a warm start", () => {
    const model = planned(
      [
        [1, 2, 3],
        [1, 2, 3],
      ],
      "input_order",
      "indomain_max",
    );
    const { solutions } = runAttempt(
      { ...model, search: { ...model.search, warmStart: [[1, 2]] } },
      "mac,search=model",
    );
    expect([...solutions[0].values]).toEqual([3, 2]);
  });

  it("restarts as planned", () => {
    const firstFour = (kind: "constant" | "linear" | "geometric" | "luby") => {
      const series = plannedCutoffs({ kind, scale: 10, base: 1.5 });
      return [1, 2, 3, 4].map(() => series.next().value).join();
    };
    expect((["constant", "linear", "geometric", "luby"] as const).map(firstFour)).toEqual([
      "10,10,10,10",
      "10,20,30,40",
      "10,15,23,34",
      "10,10,20,10",
    ]);
  });

  it("gives each assignment of the projection once, and the optimum of brute force", () => {
    for (let seed = 0; seed < 150; seed++) {
      const model = randomModel(new Scenario(seed, false));
      const solutions = bruteForce(model);
      const project = (values: number[]) => model.projection!.map((index) => values[index]).join();
      const [best] = solutions.map((values) => costOf(model, values)!).sort(compareCosts);
      for (const spec of ["free", "model", "alternate"].map(
        (search) => `mac,restart-base=1,search=${search}`,
      )) {
        inContext(model, spec, () => {
          expect(enumerate(model, spec).map(project).sort()).toEqual(
            [...new Set(solutions.map(project))].sort(),
          );
          expect(runAttempt(model, spec).end).toEqual({ kind: "exhausted", cut: best });
        });
      }
    }
  });
});
