import { expect, it } from "vitest";
import { Reader } from "../../../coordinator/library/portable/reader.ts";
import { resultOf } from "../../../shared/protocol/result.ts";
import { unconstrained } from "../../support/race-models.ts";

it("names a large solution only when asked, and still gives plain data", () => {
  const data = unconstrained(10_001, 9);
  const best = { values: new Int32Array(10_001).fill(3) };
  const standing = { best, solutionCount: 1, complete: false, seconds: 0, attempts: [] };
  const result = new Reader({ data }).result(resultOf(data, standing));
  expect(Object.getOwnPropertyDescriptor(result, "solution")).not.toHaveProperty("value");
  expect(result.solution).toBe(result.solution);
  expect(structuredClone(result).solution[data.variables[10_000].name]).toBe(3);
});
