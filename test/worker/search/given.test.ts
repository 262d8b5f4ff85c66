import { expect, it } from "vitest";
import { inContext, SCALE } from "../harness/behaves-like.ts";
import { bruteForce } from "../harness/brute-force.ts";
import { mixedModel, mixedSpec } from "../harness/mixed-models.ts";
import { Scenario } from "../harness/scenario.ts";
import { runAttempt } from "../harness/solving.ts";

it("finds a solution with the given values, or a core of them, by brute force", () => {
  const ends = new Set<string>();
  for (let seed = 0; seed < 150 * SCALE; seed++) {
    const random = new Scenario(seed, true);
    const model = mixedModel(random, [0, 1, 2, 3]);
    const spec = mixedSpec(random);
    const all = bruteForce({ ...model, objective: undefined });
    const pairs = model.variables.map(({ domain }, x) => {
      const value = random.chance(0.9) ? random.integer(...random.pick(domain)) : random.integer(-1, 4);
      return [x, value] as const;
    });
    const given = new Map(pairs.filter(() => random.chance(0.6)));
    const agrees = (values: ArrayLike<number>, on: Iterable<number>) =>
      [...on].every((x) => values[x] === given.get(x));
    inContext(model, spec, () => {
      const { end, solutions } = runAttempt(model, spec, { given });
      ends.add(end.kind);
      if (end.kind === "core") {
        expect(end.variables.filter((x) => !given.has(x))).toEqual([]);
        expect(all.filter((values) => agrees(values, end.variables))).toEqual([]);
        if (end.variables.length < given.size) ends.add("smaller core");
      } else if (end.kind === "exhausted") expect(all).toEqual([]);
      else expect(solutions.map(({ values }) => agrees(values, given.keys()))).toEqual([true]);
    });
  }
  expect([...ends].sort()).toEqual(["core", "exhausted", "satisfied", "smaller core"]);
});
