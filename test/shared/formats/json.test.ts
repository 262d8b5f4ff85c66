import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { readModel, readModelText } from "../../../shared/formats/index.ts";
import { writeJson } from "../../../shared/formats/json/writer.ts";
import { element, Model, table, toJson } from "../../../shared/model/api/index.ts";
import { dataOf } from "../../../shared/model/api/internal.ts";
import { STAR } from "../../../shared/model/constraint.ts";
import { apply, variable, within } from "../../../shared/model/expression.ts";
import { fileOf } from "./scratch-files.ts";

const [x, y] = [variable(0), variable(1)];
const list = [x, y];
const condition = { op: "le", operand: y };
const tuples = Int32Array.of(0, STAR, 1, 1);

const EVERYTHING = {
  version: 1,
  variables: [
    {
      name: 'x"\n</script>',
      domain: [
        [-3, 0],
        [5, 5],
      ],
      introduced: true,
    },
    { name: "__proto__", domain: [[0, 1]], symbolic: true },
  ],
  constraints: [
    {
      kind: "intension",
      predicate: within(apply("add", x, 2 ** 40), [[-Infinity, 3]]),
      name: "first",
      line: 7,
    },
    { kind: "extension", list, tuples, supports: true },
    { kind: "extension", list: [y, x], tuples, supports: false },
    { kind: "allDifferent", list, except: [0] },
    { kind: "sum", list, coeffs: [2, y], condition: { op: "notin", ranges: [[1, Infinity]] } },
    { kind: "allDifferentLists", lists: [list, [0, 1]], except: [[1, 1]] },
    { kind: "allEqual", list, except: [] },
    { kind: "ordered", list, lengths: [1], op: "gt" },
    { kind: "lex", lists: [list, list], strict: false },
    { kind: "precedence", list, values: [1, 0], covered: true },
    { kind: "regular", list, stateCount: 2, transitions: Int32Array.of(0, -3, 1), start: 0, finals: [1] },
    { kind: "count", list, values: [1], condition },
    { kind: "cardinality", list, values: [1], occurs: [condition], closed: false },
    { kind: "nValues", list, except: [0], condition },
    { kind: "extremum", which: "min", list, condition },
    { kind: "extremumArg", which: "max", list, start: 1, rank: "any", condition },
    { kind: "element", list, start: -1, index: x, condition },
    { kind: "elementMatrix", matrix: [list], rowStart: 0, row: x, columnStart: 1, column: y, condition },
    { kind: "channel", list, start: 0, inverse: list, inverseStart: 1 },
    { kind: "noOverlap", origins: [[x], [y]], lengths: [[1], [2]], zeroIgnored: true },
    { kind: "cumulative", origins: list, lengths: [1, 2], heights: [1, y], condition },
    { kind: "binPacking", list, sizes: [1, 2], start: 0, loads: [condition], emptyIgnored: false },
    { kind: "circuit", list, start: 0, size: y },
  ],
  symbols: ["red", "Infinity"],
  arrays: [{ name: "a", sizes: [2, 1] }],
  objective: { sense: "maximize", levels: [x, 0], lexicographic: true },
  search: {
    decisions: [1],
    phases: [{ variables: [0], variableChoice: "first_fail", valueChoice: "indomain_split" }],
    restarts: { kind: "geometric", scale: 100, base: 1.5 },
    warmStart: [[0, 5]],
  },
  projection: [1],
  output: [{ name: "a", isBoolean: false, cells: [x, 4], dimensions: [[1, 2]] }],
  assumed: [0],
};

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
  ['"tables"', '"objectve": {}, "tables"', 'objectve: unknown key; did you mean "objective"?'],
  ['"tuples": 0', '"tuples": 1', "expected a position among the 1 tables"],
  ['[0, "*"]', "[0]", "the table must be whole rows"],
  ['[0, "*"]', "[0, 4294967296]", "m:6:15: tables[0]: expected an array of"],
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
