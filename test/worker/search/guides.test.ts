import { expect, it, onTestFinished, vi } from "vitest";
import { apply } from "../../../shared/model/expression.ts";
import type { ModelData } from "../../../shared/model/model.ts";
import { parseSpec } from "../../../shared/protocol/configuration.ts";
import { compile } from "../../../worker/compile/compile.ts";
import { createSearcher } from "../../../worker/search/create.ts";
import { Turns } from "../../../worker/search/learning/guides/turns.ts";
import { LearningSearch } from "../../../worker/search/learning/learning-search.ts";
import { assignmentOf } from "../../../worker/search/problem.ts";
import { Stop } from "../../../worker/search/searcher.ts";
import { Given } from "../../../worker/search/tactics/given.ts";
import { intension, Scenario } from "../harness/scenario.ts";

/** Variables that differ pair by pair. The model's own search takes the greatest values first. */
function pigeons(count: number, holes: number): ModelData {
  const scenario = new Scenario(0, false);
  const x = scenario.times(count, () => scenario.declare([[1, holes]]));
  const apart = x.flatMap((one, i) => x.slice(0, i).map((other) => intension(apply("ne", one, other))));
  const variables = [...x.keys()];
  return {
    ...scenario.model(apart),
    search: { phases: [{ variables, variableChoice: "input_order", valueChoice: "indomain_max" }] },
  };
}

function firstSolution(spec: string, given: [index: number, value: number][]): number[] {
  const model = pigeons(2, 9);
  const configuration = parseSpec(`${spec},values=min`);
  const problem = compile(model, configuration);
  const tactic = new Given(problem.representatives, new Map(given));
  const search = createSearcher(model, problem, configuration, { tactic });
  expect(search.run({ isInterrupted: () => false })).toBe(Stop.Solution);
  return [...assignmentOf(problem)];
}

it.each(["mac", "learning", "learning,branching=weights", "learning,branching=alternate"])(
  "follows the model's search under assumptions only if told to follow it exactly: %s",
  (spec) => {
    expect(firstSolution(`${spec},search=alternate`, [])).toEqual([9, 8]);
    expect(firstSolution(`${spec},search=alternate`, [[0, 5]])).toEqual([5, 1]);
    expect(firstSolution(`${spec},search=model`, [[0, 5]])).toEqual([5, 9]);
  },
);

it("shares out the runs by the glue of each conflict's own clause", () => {
  const onConflict = vi.spyOn(Turns.prototype, "onConflict");
  onTestFinished(() => onConflict.mockRestore());
  const configuration = parseSpec("learning,presolve=off");
  const search = new LearningSearch(compile(pigeons(8, 7), configuration), configuration, {});
  const glueAfter: number[] = [];
  search.run({
    isInterrupted() {
      glueAfter[search.failures] = search.learner.analysis.glue;
      return search.failures === 50;
    },
  });
  expect(new Set(glueAfter).size).toBeGreaterThan(2);
  expect(onConflict.mock.calls.flat()).toEqual(glueAfter.slice(1));
});
