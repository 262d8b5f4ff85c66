import { expect, it } from "vitest";
import { apply } from "../../../shared/model/expression.ts";
import type { Var } from "../../../worker/engine/variable.ts";
import { LearningSearch } from "../../../worker/search/learning/learning-search.ts";
import { parseSpec } from "../../../shared/protocol/configuration.ts";
import { compile } from "../../../worker/compile/compile.ts";
import { Entry } from "../../../worker/search/learning/atom-table.ts";
import { Atom } from "../../../worker/engine/reasons/fact.ts";
import { intension, Scenario } from "../harness/scenario.ts";
import { runAttempt } from "../harness/solving.ts";

it("names an existing bound only between the one needed and the one that holds", () => {
  const scenario = new Scenario(0, false);
  for (const top of [1e9, 1000]) scenario.declare([[0, top]]);
  const configuration = parseSpec("learning");
  const search = new LearningSearch(compile(scenario.model([]), configuration), configuration, {});
  const { atoms } = search.learner.valuation;
  const [vast, ordinary] = [0, 1] as Var[];
  for (const x of [vast, ordinary]) for (const value of [100, 200]) atoms.create(x, value, Entry.AtLeast);
  expect([99, 100, 500].map((held) => atoms.boundToName(vast, Atom.AtLeast, 50, held))).toEqual([
    50, 100, 100,
  ]);
  expect([200, 199, 0].map((held) => atoms.boundToName(vast, Atom.AtMost, 250, held))).toEqual([
    250, 199, 199,
  ]);
  expect(atoms.boundToName(ordinary, Atom.AtLeast, 50, 500)).toBe(50);
});

it("proves the same makespan when every length is a million times as long", () => {
  const makespan = (seed: number, unit: number): number => {
    const random = new Scenario(seed, false);
    const [end, ...origins] = random.times(8, () => random.declare([[0, 1000 * unit]]));
    const lengths = origins.map(() => unit * random.integer(30, 120));
    const heights = origins.map(() => random.integer(1, 3));
    const model = random.model([
      { kind: "cumulative", origins, lengths, heights, condition: { op: "le", operand: 6 } },
      ...origins.map((start, i) => intension(apply("le", apply("add", start, lengths[i]), end))),
    ]);
    const { solutions } = runAttempt(
      { ...model, objective: { sense: "minimize", levels: [end] } },
      "learning",
    );
    return solutions[solutions.length - 1].values[0];
  };
  for (let seed = 0; seed < 3; seed++)
    expect(makespan(seed, 1e6), `seed ${seed}`).toBe(1e6 * makespan(seed, 1));
});
