import { describe, expect, it } from "vitest";
import { explainWith } from "../../../coordinator/explain/explanation.ts";
import type { Judge } from "../../../coordinator/explain/judge.ts";
import { quickXplain } from "../../../coordinator/explain/quick-xplain.ts";
import { apply, variable } from "../../../shared/model/expression.ts";
import { InputError } from "../../../shared/model/input-error.ts";
import type { ModelData } from "../../../shared/model/model.ts";
import { inContext, SCALE } from "../../worker/harness/behaves-like.ts";
import { bruteForce } from "../../worker/harness/brute-force.ts";
import { mixedModel } from "../../worker/harness/mixed-models.ts";
import { intension, Scenario } from "../../worker/harness/scenario.ts";
import { runAttempt } from "../../worker/harness/solving.ts";

const decide: Judge["decide"] = async (model) =>
  runAttempt(model, "mac").solutions.length > 0 ? "SAT" : "UNSAT";

/** Loose constraints, so that a conflict takes several of them. */
function comparisons(random: Scenario) {
  const items = random.times(5, () => random.declare([[0, 2]]));
  const comparison = () => {
    const at = random.integer(0, 4);
    return intension(
      apply(random.pick(["lt", "le", "ne", "ne"]), items[at], items[(at + random.integer(1, 4)) % 5]),
    );
  };
  return random.model(random.times(random.integer(6, 16), comparison));
}

function holds(model: ModelData, numbers: number[]) {
  return (
    bruteForce({ ...model, constraints: numbers.map((number) => model.constraints[number - 1]) }).length > 0
  );
}

describe("explaining a conflict", () => {
  it.each([
    ["comparisons", comparisons],
    ["mixed constraints", (random: Scenario) => mixedModel(random, [0, 1, 2, 3])],
  ])("gives a minimal conflict, by brute force, on random %s", async (_, draw) => {
    const sizes = new Set<number>();
    for (let seed = 0; seed < 150 * SCALE; seed++) {
      const model = draw(new Scenario(seed, true));
      const explanation = await explainWith(model, { decide });
      const numbers = explanation.status === "UNSAT" ? explanation.conflict.map(({ number }) => number) : [];
      sizes.add(numbers.length);
      inContext(model, "mac", () => {
        const isSatisfiable = bruteForce(model).length > 0;
        expect(explanation).toMatchObject(
          isSatisfiable ? { status: "SAT" } : { status: "UNSAT", minimal: true },
        );
        expect(holds(model, numbers)).toBe(isSatisfiable);
        expect(
          numbers.filter(
            (left) =>
              !holds(
                model,
                numbers.filter((each) => each !== left),
              ),
          ),
        ).toEqual([]);
      });
    }
    expect([...sizes]).toEqual(expect.arrayContaining([0, 2]));
  });

  it("still gives a conflict when it is stopped at any point, or a part is refused", async () => {
    for (let seed = 0; seed < 60; seed++) {
      const model = comparisons(new Scenario(seed, false));
      let [calls, wasCut] = [0, false];
      const explanation = await explainWith(model, {
        async decide(part) {
          if (calls++ !== 1 + (seed % 7)) return decide(part);
          wasCut = true;
          if (seed % 2 === 0) return "UNKNOWN";
          throw new InputError("too wide");
        },
      });
      if (explanation.status !== "UNSAT") continue;
      const numbers = explanation.conflict.map(({ number }) => number);
      const spare = numbers.filter(
        (left) =>
          !holds(
            model,
            numbers.filter((each) => each !== left),
          ),
      );
      expect(holds(model, numbers)).toBe(false);
      expect(explanation.minimal && (spare.length > 0 || (wasCut && seed % 2 === 0))).toBe(false);
    }
  });

  it("keeps or drops the constraints of one name together", async () => {
    const random = new Scenario(0, false);
    random.times(3, () => random.declare([[0, 2]]));
    const less = (x: number, y: number, name: string) => ({
      ...intension(apply("lt", variable(x), variable(y))),
      name,
    });
    const model = random.model([
      less(0, 1, "chain"),
      less(0, 2, "spare"),
      less(1, 2, "chain"),
      less(2, 1, "back"),
    ]);
    expect(await explainWith(model, { decide })).toMatchObject({
      conflict: [
        { name: "chain", variables: ["x0", "x1", "x2"] },
        { name: "back", number: 4 },
      ],
    });
  });

  it("finds three of ten thousand in few tests", async () => {
    const culprits = [17, 4242, 9000];
    let tests = 0;
    const conflict = await quickXplain([...Array(10_000).keys()], async (items) => {
      tests++;
      return culprits.every((culprit) => items.includes(culprit)) ? "conflicting" : "satisfiable";
    });
    expect(conflict).toEqual({ items: culprits, isMinimal: true });
    expect(tests).toBeLessThan(80);
  });
});
