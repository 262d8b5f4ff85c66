import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { readModel, readModelText } from "../../../shared/formats/index.ts";
import { writeJson } from "../../../shared/formats/json/writer.ts";
import { element, Model, table, toJson } from "../../../shared/model/api/index.ts";
import { dataOf } from "../../../shared/model/api/internal.ts";
import { STAR } from "../../../shared/model/constraint.ts";
import { variable } from "../../../shared/model/expression.ts";
import { EVERYTHING } from "./samples/saved-model.ts";
import { fileOf } from "./scratch-files.ts";

const y = variable(1);
const list = [variable(0), y];

test("every field and every kind of constraint survives, and a shared table stays shared", () => {
  const read = readModelText(writeJson(EVERYTHING));
  expect(read).toEqual(EVERYTHING);
  expect(read.constraints[1].tuples).toBe(read.constraints[2].tuples);
});

test("a saved model is told from its content, compressed or not", async () => {
  const model = new Model();
  const cells = model.intVars("x", 2, 0, 3);
  model.post(table(cells, [[1, "*"]]), "rule");
  model.minimize(element([3, 1], cells[0]));
  for (const content of [`\uFEFF\n ${toJson(model)}`, gzipSync(toJson(model))])
    expect(await readModel(fileOf(content))).toEqual(dataOf(model));
});

const VERSION_ONE = `{ "format": "mistral-model", "version": 1,
"variables": [{ "name": "x", "domain": [[0, 3]] }, { "name": "y", "domain": [[0, 1]] }],
"constraints": [
{ "kind": "sum", "list": [{ "op": "var", "index": 1 }], "coeffs": [2], "condition": { "op": "le", "operand": 4 } },
{ "kind": "extension", "list": [0, 1], "tuples": 0, "supports": true }
], "tables": [[0, "*"]] }`;

test("version 1 is read", () => {
  expect(readModelText(VERSION_ONE).constraints).toEqual([
    { kind: "sum", list: [y], coeffs: [2], condition: { op: "le", operand: 4 } },
    { kind: "extension", list: [0, 1], tuples: Int32Array.of(0, STAR), supports: true },
  ]);
});

test.each([
  ['"version": 1', '"version": 2', "m:1:41: version: this release reads version 1, not 2"],
  ['"format"', '"status"', "m:1:1: format: this key is missing, so this is not a saved model"],
  ['"name": "y"', '"name": "x"', "m:2:62: variables[1].name: an earlier variable has this name"],
  ["[[0, 3]]", "[[3, 0]]", "m:2:40: variables[0].domain: ranges must be"],
  ['"sum"', '"summ"', 'm:4:1: constraints[0]: unknown kind "summ"; did you mean "sum"?'],
  ['"sum"', '"custom"', 'unknown kind "custom"'],
  [
    '"index": 1',
    '"index": 2',
    "m:4:51: constraints[0].list[0].index: expected a position among the 2 variables, but found 2",
  ],
  ["[2]", "[2.5]", "constraints[0].coeffs[0]: expected an integer"],
  ["[2]", "[2, 2]", "m:4:1: constraints[0]: list and coeffs must have one length"],
  ["[2]", '[{ "op": "sub", "args": [1] }]', '"sub" takes exactly 2'],
  ["[2]", "[null]", 'expected an object with the key "op", but found null'],
  [', "supports": true', "", "m:5:1: constraints[1].supports: this key is missing"],
  [
    '"supports": true',
    '"supports": true, "supports": false',
    'the key "supports" is given twice, first at line 5',
  ],
  ['"tables"', '"objectve": {}, "tables"', 'objectve: unknown key; did you mean "objective"?'],
  ['"tuples": 0', '"tuples": 1', "expected a position among the 1 tables"],
  ['[0, "*"]', "[0]", "the table must be whole rows"],
  ['[0, "*"]', "[0, 4294967296]", "m:6:15: tables[0]: expected an array of"],
  ['"*"]]', '"*"],]', "not valid JSON: remove the comma after the last item"],
  ['{ "format"', '// saved\n{ "format"', "m:1:1: not valid JSON: comments are not allowed"],
  ['{ "format"', '```json\n{ "format"', "m:1:1: not valid JSON: remove the Markdown fence"],
  ['"sum"', "“sum”", "m:4:11: not valid JSON: strings need straight double quotes"],
  ["4 } },", "4 } }", "m:5:1: not valid JSON: comma expected"],
  ['"*"]] }', '"*"]', "not valid JSON: the file ends too soon"],
])("%s changed to %s is refused at its place", (good, bad, message) => {
  expect(() => readModelText(VERSION_ONE.replace(good, bad), "m")).toThrow(message);
});

test("nesting is read up to the limit, and refused beyond it", () => {
  const nested = (depth) =>
    VERSION_ONE.replace("[2]", `[${'{"op":"neg","args":['.repeat(depth)}1${"]}".repeat(depth)}]`);
  expect(readModelText(writeJson(readModelText(nested(1000)))).constraints).toHaveLength(2);
  expect(() => readModelText(nested(100_000), "m")).toThrow(
    /^m:4:\d+: objects and arrays are nested more than/,
  );
});

test("code is never saved", () => {
  const constraints = [{ kind: "custom", list, code: () => true, args: [], name: "mine" }];
  expect(() => writeJson({ ...EVERYTHING, constraints })).toThrow('"mine" cannot be saved');
});
