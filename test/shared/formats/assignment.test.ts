import { expect, test } from "vitest";
import { readAssignment, readModelText, writeInstantiation } from "../../../shared/formats/index.ts";
import { instance } from "./enumeration.ts";
import { fileOf } from "./scratch-files.ts";

const model = readModelText(
  instance(`<array id="x" size="[3]"><domain for="x[0..1]"> -2..9 </domain></array>
    <var id="hue" type="symbolic"> red blue </var>`),
);

const read = (content: string) => readAssignment(model, fileOf(content));

test.each([
  '{ "status": "OPTIMAL", "objective": 7, "solution": { "hue": "blue", "x[0]": -1, "x[1]": 4 } }',
  "<instantiation cost='7'><list> x[] hue </list><values> -1 4 * blue </values></instantiation>",
  writeInstantiation(model, [-1, 4, 1], 7),
  [
    "v <instantiation><list> x[0] </list><values> 9 </values></instantiation>",
    "o 7",
    "s OPTIMUM FOUND",
    "\x1b[92mv\x1b[0m <instantiation cost='7'>",
    "c a <remark> in between",
    "v <list> x[] hue </list>",
    "v <values> -1 4 blue </values> </instantiation>",
    "c no better <instantiation> exists",
  ].join("\r\n"),
])("a whole solution is read from %s", async (content) => {
  expect(await read(content)).toEqual({ values: Int32Array.of(-1, 4, 1), missing: [], objective: [7] });
});

test.each(['{ "x[1]": 4 }', "<instantiation><list> x[1] hue </list><values> 4 * </values></instantiation>"])(
  "the variables that %s leaves out are reported",
  async (content) => {
    expect(await read(content)).toEqual({ values: Int32Array.of(-2, 4, 0), missing: [0, 2] });
  },
);

test.each([
  ['{ "status": "UNSAT" }', "this result has no solution; its status is UNSAT"],
  ["s UNKNOWN", "there is no solution here"],
  ['{ "x[1]": NaN }', ":1:11: not valid JSON: NaN and Infinity are not allowed"],
  ['{ "x[1]": ', "not valid JSON"],
  ['// mine\n{ "x[1]": 4 }', ":1:1: not valid JSON: comments are not allowed"],
  ['{ "heu": "red" }', 'unknown variable "heu"; did you mean "hue"?'],
  ['{ "hue": 0 }', "needs one of the model's symbols"],
  ['{ "x[0]": 1.5 }', ':1:11: "x[0]" needs an integer, not 1.5'],
  ['{ "solution": {\n"x[0]": 4294967297 } }', ":2:9: x[0] = 4294967297 does not fit a 32-bit variable"],
  ['{ "x[0]": 1,\n"x\\u005b0]": 2 }', ':2:1: the key "x[0]" is given twice, first at line 1'],
  ["<instantiation><list>x[0]</list><values>4294967297</values></instantiation>", ":1:1: x[0] = 4294967297"],
  [
    "c first\nv <instantiation><list> y </list><values> 1 </values></instantiation>",
    ':2:25: unknown variable "y"',
  ],
  ["<instantiation><list> x[] </list><values> 1 </values></instantiation>", "2 variables are given 1 values"],
  ["<instantiation><list> x[0] x[0] </list><values> 1 2 </values></instantiation>", "is given two values"],
  ["<instantiation><list> x[0] </list><values> blue </values></instantiation>", '"x[0]" needs an integer'],
  ["<instantiation><list> hue </list><values> 1 </values></instantiation>", '"hue" needs a symbol'],
])("%s is refused", async (content, reason) => {
  await expect(read(content)).rejects.toThrow(reason);
});

test("outside the protocol, a line may begin with a variable called c or v", async () => {
  const letters = readModelText(instance('<var id="c"> 0..9 </var><var id="v"> 0..9 </var>'));
  const file = fileOf(
    "s SATISFIABLE\n<instantiation><list>\nc \nv\n</list><values> 1 2 </values></instantiation>",
  );
  expect((await readAssignment(letters, file)).values).toEqual(Int32Array.of(1, 2));
});

test("an instantiation keeps a name's markup as text", () => {
  const odd = { ...model, variables: [{ name: "a<b&c", domain: [[0, 1] as const] }] };
  expect(writeInstantiation(odd, [1])).toContain("<list> a&lt;b&amp;c </list>");
});
