import { describe, expect, it } from "vitest";
import { repairsDisplayOf, solutionDisplayOf } from "../../../coordinator/cli/output/shown-values.ts";
import { A_SCREEN_OR_TWO } from "../../../coordinator/cli/output/solution-text.ts";
import { variable } from "../../../shared/model/expression.ts";
import type { OutputItem } from "../../../shared/model/model.ts";
import { completed } from "../../../shared/model/steps.ts";

const variables = ["X_0_", "X_1_", "X_2_"].map((name) => ({ name, domain: [[0, 9]] as const }));
const [zero, one, two] = [0, 1, 2].map(variable);
const shown = (...output: OutputItem[]) =>
  completed(solutionDisplayOf({ variables, output }))(Int32Array.of(0, 1, 2), A_SCREEN_OR_TWO);

describe("a FlatZinc solution as text", () => {
  it("has the output's names, shapes, constants and Booleans", () => {
    expect(
      shown(
        { name: "n", isBoolean: false, cells: [two] },
        { name: "on", isBoolean: true, cells: [zero, one], dimensions: [[-2, -1]] },
        {
          name: "m",
          isBoolean: false,
          cells: [zero, 10, one, two, 7, 8],
          dimensions: [
            [1, 2],
            [1, 3],
          ],
        },
      ),
    ).toEqual(["n = 2", "on[-2..-1] = [false, true]", "m[1..2][1..3] =", "   0 10  1", "   2  7  8"]);
  });

  it("has an array that is empty", () => {
    const empty: OutputItem = { name: "none", isBoolean: false, cells: [], dimensions: [[1, 0]] };
    expect(shown(empty, { name: "n", isBoolean: false, cells: [two] })).toEqual(["none = []", "n = 2"]);
  });

  it("has its repairs under the same names, with a gap for what cannot break", () => {
    const output: OutputItem[] = [
      { name: "x", isBoolean: false, cells: [two, 9, one, zero], dimensions: [[1, 4]] },
      { name: "on", isBoolean: true, cells: [zero] },
    ];
    const display = completed(repairsDisplayOf({ variables, output }, { first: 3, of: [0, 2] }));
    expect(display(Int32Array.of(0, 1, 2, 1, 7), A_SCREEN_OR_TWO)).toEqual([
      "x[1..4] = [7, *, *, 1]",
      "on = true",
    ]);
  });

  it("has every variable if the model outputs none", () => {
    expect(shown()).toEqual(["X_0_ = 0", "X_1_ = 1", "X_2_ = 2"]);
  });

  it("is cut short with the flag that shows the same arrays whole", () => {
    const cells = Array.from({ length: 1000 }, () => one);
    const lines = shown({ name: "x", isBoolean: false, cells, dimensions: [[1, 1000]] });
    expect(lines.at(-1)).toBe("(cut short; --output flatzinc gives every value)");
  });
});
