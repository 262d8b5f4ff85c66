import { describe, expect, it } from "vitest";
import { STAR, type Extension } from "../../../shared/model/constraint.ts";
import { apply, variable, within } from "../../../shared/model/expression.ts";
import { InputError } from "../../../shared/model/input-error.ts";
import type { ModelData } from "../../../shared/model/model.ts";
import { decodeModel, encodeModel, streamModel } from "../../../shared/protocol/codec/model-codec.ts";
import { knapsack, unconstrained } from "../../support/race-models.ts";

const tuples = Int32Array.of(1, STAR, -5, 2 ** 31 - 1);
const domain = [
  [-(2 ** 31) + 1, -1],
  [127, 2 ** 31 - 1],
] as const;
const [x, y] = [variable(0), variable(1)];

const model: ModelData = {
  version: 1,
  variables: [
    { name: "__proto__", domain },
    { name: "é\u{1F0A1}\ud800", domain, symbolic: true },
  ],
  symbols: ["", "true"],
  constraints: [
    { kind: "extension", list: [x, y], tuples, supports: true, line: 3 },
    { kind: "extension", list: [y, x], tuples, supports: false, name: undefined },
    { kind: "extension", list: [x], tuples: new Int32Array(0), supports: false },
    {
      kind: "intension",
      predicate: within(apply("mul", x, 2 ** 53 - 1, -(2 ** 48), 2 ** 48 - 1), [[-Infinity, 0]]),
    },
  ],
  objective: { sense: "maximize", levels: [x, 0] },
};

describe("the model's encoding", () => {
  it.each([false, true])("gives the model back, with shared memory %s", (shared) => {
    expect(decodeModel(encodeModel(model, { shared }))).toStrictEqual(model);
  });

  it("keeps shared tables and domains shared", () => {
    const { constraints, variables } = decodeModel(encodeModel(model));
    expect((constraints[0] as Extension).tuples).toBe((constraints[1] as Extension).tuples);
    expect(variables[0].domain).toBe(variables[1].domain);
  });

  it("streams the same constraints on every pass, without keeping them", () => {
    const { constraints } = streamModel(encodeModel(model), 0);
    const [first, second] = [[...constraints], [...constraints]];
    expect([first, second]).toStrictEqual([model.constraints, model.constraints]);
    expect(first[0]).not.toBe(second[0]);
  });

  it("reads bytes at any offset of a buffer", () => {
    expect(decodeModel(Buffer.concat([Buffer.of(0), encodeModel(model)]).subarray(1))).toStrictEqual(model);
  });

  it("still reads what version 1 wrote", () => {
    expect(
      decodeModel(
        Buffer.from(
          "TVNUTAEAAAAAAAAATgAAAA0AAAB7ImF0b21zIjpbInhbMF0iLCJ4WzFdIl0sInNoYXBlcyI6W1sidmVyc2lvbiIsInZhcmlhYmxlcyJdLFsibmFtZSIsImRvbWFpbiJdXX0GECQWAxUkADAWEwgA",
          "base64",
        ),
      ),
    ).toEqual(unconstrained(2, 3));
  });

  it("refuses every truncation", () => {
    const bytes = encodeModel(knapsack());
    for (let length = 0; length < bytes.length; length++)
      expect(() => decodeModel(bytes.slice(0, length))).toThrow(InputError);
  });

  it("refuses a newer version by name", () => {
    const bytes = encodeModel(model);
    bytes[4] = 2;
    expect(() => decodeModel(bytes)).toThrow("encoding has version 2");
  });

  it("refuses what is not plain data", () => {
    expect(() => encodeModel({ ...model, search: { decisions: new Set() as never } })).toThrow("plain data");
  });
});
