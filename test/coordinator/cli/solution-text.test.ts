import { describe, expect, it } from "vitest";
import { layOut } from "../../../coordinator/cli/output/layout.ts";
import { A_SCREEN_OR_TWO, solutionLines, UNLIMITED } from "../../../coordinator/cli/output/solution-text.ts";
import { completed } from "../../../shared/model/steps.ts";

const shown = (names: string[], room = A_SCREEN_OR_TWO) =>
  solutionLines(completed(layOut(names)), (index) => 5 * index, room);

describe("a solution as text", () => {
  it("shows arrays as lists, and says where one starts if not at 0", () => {
    expect(shown(["n", "x[0]", "x[1]", "y[1]", "y[3]"])).toEqual([
      "n = 0",
      "x = [5, 10]",
      "y[1..3] = [15, *, 20]",
    ]);
  });

  it("shows a matrix as an aligned grid", () => {
    expect(shown(["m[0][0]", "m[0][1]", "m[1][1]"])).toEqual(["m =", "   0  5", "   * 10"]);
  });

  it("shows more dimensions as one grid after another", () => {
    expect(shown(["c[0][0][0]", "c[1][0][0]"])).toEqual(["c[0] =", "  0", "c[1] =", "  5"]);
  });

  it("shows a sparse array one variable a line", () => {
    expect(shown(["s[0]", "s[1000000000]"])).toEqual(["s[0] = 0", "s[1000000000] = 5"]);
  });

  it.each([
    ["array", (index: number) => `x[${index}]`],
    ["matrix", (index: number) => `x[${index % 100}][${Math.floor(index / 100)}]`],
    ["set of scalars", (index: number) => `x${index}`],
  ])("cuts a large %s short, and says so", (_, nameOf) => {
    const names = Array.from({ length: 10_000 }, (_, index) => nameOf(index));
    expect(shown(names).length).toBeLessThan(125);
    expect(shown(names).at(-1)).toContain("--json");
    expect(shown(names, UNLIMITED).at(-1)).toContain("49995");
  });
});
