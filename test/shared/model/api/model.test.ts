import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import * as api from "../../../../shared/model/api/index.ts";
import { dataOf } from "../../../../shared/model/api/internal.ts";

test("variables, names and a lexicographic objective reach the data", () => {
  const model = new api.Model();
  const x = model.intVar("x", [5, 1, 2]);
  const grid = model.boolMatrix("b", 2, 1);
  model.post(api.and(grid[1][0], api.allDifferent([x, 2])), "both");
  model.maximize([x, 3]);
  const data = dataOf(model);
  expect(data.variables.map(({ name }) => name)).toEqual(["x", "b[0][0]", "b[1][0]"]);
  expect(data.variables[0].domain).toEqual([
    [1, 2],
    [5, 5],
  ]);
  expect(data.arrays).toEqual([{ name: "b", sizes: [2, 1] }]);
  expect(data.constraints.map(({ kind, name }) => `${kind} ${name}`)).toEqual([
    "intension both",
    "allDifferent both",
  ]);
  expect(data.objective).toEqual({
    sense: "maximize",
    levels: [{ op: "var", index: 0 }, 3],
    lexicographic: true,
  });
  model.post(model.boolVar("later"));
  expect([data.variables.length, data.constraints.length]).toEqual([3, 2]);
});

const stranger = new api.Model().boolVar("y");

test.each([
  ["intVar: min must be an integer, but is NaN", (m) => m.intVar("v", NaN, 1)],
  ["intVar: max must be an integer, but is undefined", (m) => m.intVar("v", 1)],
  ["intVar: max must be from -2147483647 to 2147483647, but is 2147483648", (m) => m.intVar("v", 0, 2 ** 31)],
  ["intVars: min (3) is above max (1)", (m) => m.intVars("v", 2, 3, 1)],
  ["intVar: values must not be empty", (m) => m.intVar("v", [])],
  ["boolVars: count must be from 0 to 2147483647, but is -1", (m) => m.boolVars("v", -1)],
  ["intMatrix: the model goes past the limit of 2000000 variables", (m) => m.intMatrix("v", 1e4, 1e4, 0, 1)],
  ['boolVar: the name "x[1]" is already taken', (m) => m.boolVar("x[1]")],
  ['intVar: the name "x" is already taken', (m) => m.intVar("x", 0, 1)],
  ['boolVar: the name "$2" begins with $', (m) => m.boolVar("$2")],
  ["plus: the argument must be an integer, but is 0.5", (_, x) => x[0].plus(0.5)],
  ["eq: the argument must be an integer or an expression, but is undefined", (_, x) => x[0].eq(x[2])],
  ["le: the argument belongs to another model", (_, x) => x[0].le(stranger)],
  ["div: the divisor must not be 0", (_, x) => x[0].div(0)],
  ["JavaScript's operators do not work on expressions", (_, x) => x[0] < x[1]],
  ["allDifferent: items[2] belongs to another model", (_, x) => api.allDifferent([...x, stranger])],
  [
    'allDifferent: unknown key "exept" in options; did you mean "except"?',
    (_, x) => api.allDifferent(x, { exept: [0] }),
  ],
  ["sum: weights has length 1, but items has length 2", (_, x) => api.sum(x, [1])],
  ["table: rows[1] has length 1, but items has length 2", (_, x) => api.table(x, [[1, 2], [3]])],
  ["element: index must be from 0 to 1, but is 2", (_, x) => api.element(x, 2)],
  ["min: items must not be empty", () => api.min([])],
  [
    'regular: accepting[0] must be a state of some transition, but is "c"',
    (_, x) => api.regular(x, { start: "a", accepting: ["c"], transitions: [["a", 0, "b"]] }),
  ],
  [
    "not: the argument must be a Boolean expression, such as x.eq(1), but is a constraint that can only be posted",
    (_, x) => api.not(api.circuit(x)),
  ],
  [
    "cumulative: demands[0] must not be negative, but can be -1",
    (_, x) => api.cumulative([{ start: x[0], length: 1 }], [-1], 1),
  ],
  ["task: a length of 5 does not fit from 0 to 4", (m) => m.task("t", { length: 5, latestEnd: 4 })],
  [
    "post: the constraint must be a Boolean expression, such as x.eq(1), but is false",
    (m, x) => m.post(x[0] === x[1]),
  ],
  ["post: constraints[1] belongs to another model", (m, x) => m.post([x[0].eq(1), stranger])],
  ["post: the constraint belongs to another model", (m) => m.post(api.circuit([stranger, 0]))],
  ['post: there is already a constraint named "rule"', (m, x) => m.post(x[1].eq(0), "rule")],
  ["minimize: the objective belongs to another model", (m) => m.minimize(stranger)],
])("a wrong call changes nothing, and says: %s", (message, misuse) => {
  const model = new api.Model();
  const x = model.intVars("x", 2, 0, 3);
  model.post(x[0].ne(2), "rule");
  const before = dataOf(model);
  expect(() => misuse(model, x)).toThrow(message);
  expect(dataOf(model)).toEqual(before);
});

test("the types refuse each misuse, and accept the rest", () => {
  const path = (relative) => fileURLToPath(new URL(relative, import.meta.url));
  const flags =
    "--ignoreConfig --strict --noEmit --allowImportingTsExtensions --module nodenext --target es2023 --skipLibCheck --types node";
  const tsc = [path("../../../../node_modules/typescript/bin/tsc"), ...flags.split(" "), path("misuse.ts")];
  expect(spawnSync(process.execPath, tsc, { encoding: "utf8" })).toMatchObject({ stdout: "", status: 0 });
});
