import { describe, expect, it } from "vitest";
import { readModelText } from "../../../shared/formats/index.ts";
import { writeXcsp3 } from "../../../shared/formats/xcsp3/writing/instance.ts";
import { max, Model, toXcsp3 } from "../../../shared/model/api/index.ts";
import { costOf } from "../../../shared/model/checker/index.ts";
import type { Constraint } from "../../../shared/model/constraint.ts";
import { variable, within } from "../../../shared/model/expression.ts";
import { MODEL_VERSION, type ModelData } from "../../../shared/model/model.ts";
import { inContext, SCALE } from "../../worker/harness/behaves-like.ts";
import { bruteForce } from "../../worker/harness/brute-force.ts";
import { mixedModel } from "../../worker/harness/mixed-models.ts";
import { intension, Scenario } from "../../worker/harness/scenario.ts";
import { instance } from "./enumeration.ts";

const reread = (model: ModelData) => readModelText(writeXcsp3(model));
const answers = (model: ModelData) =>
  bruteForce(model).map((values) => `${values.join()} ${costOf(model, values)?.join()}`);
const namesOf = ({ variables }: ModelData) => variables.map(({ name }) => name);

function modelOn(names: string[], constraints: Constraint[] = [], max = 2): ModelData {
  return {
    version: MODEL_VERSION,
    variables: names.map((name) => ({ name, domain: [[0, max]] })),
    constraints,
  };
}

describe("writing XCSP3", () => {
  it.each([
    ["small values", [-2, -1, 0, 0, 1, 1, 2, 2, 3, 3, 4, 5]],
    ["positions", [0, 1, 2, 3]],
    ["wide values", [-33, -1, 0, 1, 2, 31, 64, 1000, 2500]],
  ])("keeps the solutions and costs of every kind of constraint on %s", (_, values) => {
    const kinds = new Set<string>();
    for (let seed = 0; seed < 150 * SCALE; seed++) {
      const whole = mixedModel(new Scenario(seed, true), values);
      // One at a time, so that no constraint hides what another lets through.
      for (const constraint of whole.constraints) {
        const model = { ...whole, constraints: [constraint] };
        kinds.add(constraint.kind);
        inContext(model, "the writer", () =>
          expect(answers(reread(model)).join()).toBe(answers(model).join()),
        );
      }
    }
    expect(kinds.size).toBeGreaterThanOrEqual(22);
  });

  it("keeps valid names, and makes the others into distinct ids", () => {
    const names = ["a b", "a_b", "add", "1st", '"><é', "x", "x[0]", "x[0]", "year[2024]", ""];
    const written = ["a_b_2", "a_b", "add_2", "v1st", "v____", "x", "x_2[0]", "x_0_", "year_2024_", "v"];
    const named = { ...intension(variable(0)), name: '<x id="1">' };
    const model = reread(modelOn(names, [named, named]));
    expect(namesOf(model)).toEqual(written);
    expect(model.constraints.map(({ name }) => name)).toEqual(["v_x_id__1__", "v_x_id__1___2"]);
  });

  it("keeps arrays with holes and mixed domains, and decision variables", () => {
    const array =
      '<array id="m" size="[2][3]"><domain for="m[0][]">1 3</domain><domain for="m[1][0]">4..9</domain></array>';
    const model = readModelText(
      instance(array, "", "<annotations><decision>m[1][0]</decision></annotations>"),
    );
    expect(reread(model)).toEqual(model);
  });

  it("writes a shared table once", () => {
    const tuples = Int32Array.of(0, 1, 1, 2);
    const tables = [0, 1].map((x): Constraint => ({
      kind: "extension",
      list: [variable(x), variable(x + 1)],
      tuples,
      supports: true,
    }));
    const model = modelOn(["a", "b", "c"], tables);
    expect(writeXcsp3(model).match(/<supports>/g)).toHaveLength(1);
    expect(bruteForce(reread(model))).toEqual([[0, 1, 2]]);
  });

  it("writes large and unbounded sets without listing them", () => {
    const ranges = [
      [-Infinity, 3],
      [7, 5000],
      [6000, Infinity],
    ] as const;
    const sum: Constraint = {
      kind: "sum",
      list: [variable(0)],
      coeffs: [2],
      condition: { op: "in", ranges },
    };
    const model = modelOn(["a"], [sum, intension(within(variable(0), ranges))], 7000);
    expect(writeXcsp3(model).length).toBeLessThan(1000);
    expect(bruteForce(reread(model))).toEqual(bruteForce(model));
  });

  it("saves a model that was built by the API", () => {
    const model = new Model();
    const days = model.intVars("working day", 2, 0, 3);
    model.post(days[0].lt(days[1]));
    model.maximize(max(days).minus(days[0]));
    const read = readModelText(toXcsp3(model));
    expect(namesOf(read).slice(0, 2)).toEqual(["working_day[0]", "working_day[1]"]);
    expect(bruteForce(read).map((values) => costOf(read, values)?.[0])).toEqual([-1, -2, -3, -1, -2, -1]);
  });

  it("refuses a custom constraint by name", () => {
    const custom: Constraint = {
      kind: "custom",
      name: "mine",
      list: [variable(0)],
      code: () => true,
      args: [],
    };
    expect(() => writeXcsp3(modelOn(["a"], [custom]))).toThrow(
      'the custom constraint "mine" cannot be saved',
    );
  });
});
