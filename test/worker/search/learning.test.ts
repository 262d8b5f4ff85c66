import { describe, expect, it } from "vitest";
import { apply, variable, type Expr } from "../../../shared/model/expression.ts";
import type { ModelData } from "../../../shared/model/model.ts";
import { parseSpec } from "../../../shared/protocol/configuration.ts";
import { compile } from "../../../worker/compile/compile.ts";
import { LearningSearch } from "../../../worker/search/learning/learning-search.ts";
import { intension, Scenario } from "../harness/scenario.ts";
import { runAttempt } from "../harness/solving.ts";

function modelOf(build: (scenario: Scenario) => Expr[], objective?: () => Expr): ModelData {
  const scenario = new Scenario(0, false);
  const model = scenario.model(build(scenario).map(intension));
  return objective ? { ...model, objective: { sense: "minimize", levels: [objective()] } } : model;
}

function pairs<Item>(items: Item[]) {
  return items.flatMap((one, i) => items.slice(i + 1).map((other) => [one, other]));
}

describe("clause learning", () => {
  it("jumps back over decisions that have no part in a failure", () => {
    const model = modelOf((scenario) => {
      scenario.times(30, () => scenario.declare([[0, 1]]));
      const pigeons = scenario.times(4, () => scenario.declare([[0, 2]]));
      return pairs(pigeons).map(([x, y]) => apply("ne", x, y));
    });
    const keys = "presolve=off,variables=dom,last-conflict=0,restarts=none,branching=weights,ties=first";
    expect(runAttempt(model, `mac,${keys}`, { failureLimit: 1000 }).end.kind).toBe("limit");
    expect(runAttempt(model, `learning,${keys}`, { failureLimit: 20 }).end.kind).toBe("exhausted");
  });

  it("does not creep over a wide domain whose low values all fail", () => {
    const model = modelOf((scenario) => {
      const [x, y, z] = scenario.times(3, () => scenario.declare([[0, 1e9]]));
      return [apply("eq", z, apply("min", y, 5e8)), apply("ne", y, z), apply("eq", y, apply("add", x, 1))];
    });
    expect(runAttempt(model, "learning", { failureLimit: 500 }).end.kind).toBe("satisfied");
  });

  it("explains a conflict in which bounds crept a hundred thousand times", () => {
    const model = modelOf((scenario) => {
      const creeps = scenario.declare([[0, 1]]);
      const [x, y, z] = scenario.times(3, () => scenario.declare([[0, 200_000]]));
      const push = (from: Expr, to: Expr) =>
        apply("le", apply("add", apply("mul", 2, from), z, creeps), apply("mul", 2, to));
      return [push(x, y), push(y, x)];
    });
    const { end, attempt } = runAttempt(model, "learning,values=max", { failureLimit: 1 });
    expect([end.kind, attempt.stats.failures]).toEqual(["limit", 1]);
  });

  it("takes ever longer steps down a wide objective", () => {
    const model = modelOf(
      (scenario) => [
        apply("eq", apply("add", scenario.declare([[0, 1e6]]), scenario.declare([[0, 1e6]])), 1e6),
      ],
      () => variable(1),
    );
    const { end, solutions } = runAttempt(model, "learning,values=min");
    expect(end).toEqual({ kind: "exhausted", cut: [0] });
    expect(solutions.length).toBeLessThan(60);
  });

  it("adds up disjoint cores, where descending needs exponentially many failures", () => {
    const triangles = 40;
    const model = modelOf(
      (scenario) =>
        scenario
          .times(triangles, () => pairs(scenario.times(3, () => scenario.declare([[0, 1]]))))
          .flat()
          .map(([x, y]) => apply("or", x, y)),
      () => apply("add", ...Array.from({ length: 3 * triangles }, (_, i) => variable(i))),
    );
    const endWith = (objective: string) =>
      runAttempt(model, `learning,objective=${objective}`, { failureLimit: 1000 }).end;
    expect(endWith("descend").kind).toBe("limit");
    expect(endWith("cores")).toEqual({ kind: "exhausted", cut: [2 * triangles] });
  });

  it("keeps far fewer clauses than it learns", () => {
    const model = modelOf((scenario) =>
      pairs(scenario.times(14, () => scenario.declare([[0, 12]]))).map(([x, y]) => apply("ne", x, y)),
    );
    const configuration = parseSpec("learning,presolve=off");
    const options = { failureLimit: 3000, limits: { conflicts: 20 } };
    const search = new LearningSearch(compile(model, configuration), configuration, options);
    search.run({ isInterrupted: () => false });
    expect(search.failures).toBe(3000);
    expect(search.learner.clauses.arena.end).toBeLessThan(search.learner.learntLiterals / 2);
  });
});
