import { expect, it } from "vitest";
import { explanationText } from "../../../coordinator/cli/output/explanation-text.ts";
import { jsonFormat } from "../../../coordinator/cli/output/json.ts";
import { textFormat } from "../../../coordinator/cli/output/text.ts";
import { resultOf } from "../../../shared/protocol/result.ts";

const variablesNamed = (names: string[]) => names.map((name) => ({ name, domain: [[0, 9]] as const }));
const indexed = (count: number) => Array.from({ length: count }, (_, index) => `x[${index}]`);
const resultWith = (values: number[]) =>
  resultOf(
    { variables: [] },
    {
      best: { values: Int32Array.from(values) },
      solutionCount: 1,
      complete: false,
      seconds: 0,
      attempts: [],
    },
  );

it.each([
  ["no names", []],
  ["many names", indexed(2500)],
  ["unusual names", ["é", "😀", "__proto__"]],
  ...['a"b', "a\\b", "a\nb", "\ud800"].map((name) => [`the name ${JSON.stringify(name)}`, [name]]),
  ["names that are numbers", ["b", "10", "2"]],
])("writes the JSON of %s as JSON.stringify does", (_, names) => {
  const result = resultWith(names.map((_, index) => index - 1));
  const { status, assignment, ...rest } = result;
  const solution = Object.fromEntries(names.map((name, index) => [name, assignment![index]]));
  expect(jsonFormat({ variables: variablesNamed(names) }, {}).result(result, 0)).toBe(
    `${JSON.stringify({ status, solution, ...rest })}\n`,
  );
});

it("lays text out in steps, and finishes what is left when the result comes", () => {
  const format = textFormat({ variables: variablesNamed(indexed(150)) }, {});
  expect(format.preparation!.next().done).toBe(false);
  expect(format.result(resultWith(Array(150).fill(7)), 0).match(/7/g)).toHaveLength(150);
});

it("shows a conflict of more constraints than a call takes arguments", () => {
  const conflict = Array(130_000).fill({ number: 1, kind: "sum", variables: [] });
  expect(explanationText({ status: "UNSAT", minimal: false, conflict })).toContain("130,000 constraints");
});
