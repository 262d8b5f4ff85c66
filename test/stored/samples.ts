/** What the stored samples were written from. docs/compatibility.md says when one is added; none ever changes. */
import { fileURLToPath } from "node:url";
import { STAR } from "../../shared/model/constraint.ts";
import { apply, variable, within } from "../../shared/model/expression.ts";

export const sample = (name: string) => fileURLToPath(new URL(`../fixtures/stored/${name}`, import.meta.url));

export const PORTFOLIO_MEMBERS = ["paper,restarts=luby,weights=unit", "learning,seed=7", "mac,lns=on"];

/** The command that makes a sample's `results`, and resumes it, when it is run in the sample's folder. */
export const SWEEP_COMMAND = [
  "sweep queens.xml talks.xml --config mac --grid restarts=none,luby --portfolio paper",
  "--seeds 2 --jobs 1 --time-limit 5m --out results",
].flatMap((part) => part.split(" "));

const [x, y, z] = [0, 1, 2].map(variable);
const list = [x, y, z];
const condition = { op: "le", operand: z };
const tuples = Int32Array.of(0, STAR, 1, 2, 1, 0);
const domain = [[0, 2]];

const intension = (predicate) => ({ kind: "intension", predicate });
const applied = (names: string, ...args) => names.split(" ").map((op) => apply(op, ...args));
const numbers = [
  ...applied("neg abs sqr", apply("sub", x, 1)),
  ...applied("sub div mod pow dist", x, y),
  ...applied("add mul min max nValues", x, y, 1),
  apply("if", x, y, 2),
];
const truths = [
  apply("not", x),
  ...applied("lt le ge gt imp", x, y),
  ...applied("eq ne and or xor iff", x, y, z),
];

/** Has every field, operator and kind of constraint that can be stored, and every tag of the encoding. */
export const EVERY_KIND = {
  version: 1,
  variables: [
    { name: "a[0]", domain },
    { name: "a[1]", domain },
    { name: "größe", domain, introduced: true },
    { name: "colour", domain: [[0, 1]], symbolic: true },
    {
      name: "wide",
      domain: [
        [-(2 ** 30), -5],
        [7, 2 ** 30],
      ],
    },
  ],
  constraints: [
    { ...intension(within(apply("add", x, 2 ** 50), [[-Infinity, 2 ** 50 + 1]])), name: "first", line: 7 },
    { kind: "extension", list, tuples, supports: true },
    { kind: "extension", list: [z, y, x], tuples, supports: false },
    { kind: "allDifferent", list, except: [0] },
    { kind: "sum", list, coeffs: [2, -1, y], condition: { op: "notin", ranges: [[2, Infinity]] } },
    {
      kind: "allDifferentLists",
      lists: [
        [x, y],
        [y, z],
      ],
      except: [[1, 1]],
    },
    { kind: "allEqual", list, except: [2] },
    { kind: "ordered", list, lengths: [1, 0], op: "gt" },
    {
      kind: "lex",
      lists: [
        [x, y],
        [y, z],
      ],
      strict: true,
    },
    { kind: "precedence", list, values: [1, 0], covered: true },
    {
      kind: "regular",
      list,
      stateCount: 2,
      transitions: Int32Array.of(0, 0, 0, 0, 2, 1, 1, 1, 1),
      start: 0,
      finals: [1],
    },
    { kind: "count", list, values: [1], condition },
    { kind: "cardinality", list, values: [1], occurs: [{ op: "in", ranges: [[1, 2]] }], closed: false },
    { kind: "nValues", list, except: [0], condition },
    { kind: "extremum", which: "max", list, condition },
    { kind: "extremumArg", which: "max", list, start: 1, rank: "last", condition },
    { kind: "element", list, start: 1, index: x, condition },
    {
      kind: "elementMatrix",
      matrix: [list, [2, 1, 0]],
      rowStart: 0,
      row: x,
      columnStart: 1,
      column: y,
      condition,
    },
    { kind: "channel", list, start: 0, inverse: list, inverseStart: 0 },
    { kind: "noOverlap", origins: [[x], [y], [z]], lengths: [[1], [2], [0]], zeroIgnored: true },
    { kind: "cumulative", origins: list, lengths: [1, 2, 1], heights: [1, y, 1], condition },
    { kind: "binPacking", list, sizes: [1, 2, 1], start: 1, loads: [condition], emptyIgnored: false },
    { kind: "circuit", list, start: 0, size: 2 },
    ...numbers.map((number) => intension(apply("lt", number, z))),
    ...truths.map(intension),
  ],
  symbols: ["red", "green"],
  arrays: [{ name: "a", sizes: [2] }],
  objective: { sense: "maximize", levels: [x, apply("neg", y)], lexicographic: true },
  search: {
    decisions: [1],
    phases: [{ variables: [0, 1], variableChoice: "first_fail", valueChoice: "indomain_split" }],
    restarts: { kind: "geometric", scale: 100, base: 1.5 },
    warmStart: [[0, 2]],
  },
  projection: [0, 1],
  output: [{ name: "a", isBoolean: false, cells: [x, 4], dimensions: [[1, 2]] }],
  assumed: [4],
};
