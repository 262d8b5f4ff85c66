import { STAR } from "../../../../shared/model/constraint.ts";
import { apply, variable, within } from "../../../../shared/model/expression.ts";

const [x, y] = [variable(0), variable(1)];
const list = [x, y];
const condition = { op: "le", operand: y };
const tuples = Int32Array.of(0, STAR, 1, 1);

export const EVERYTHING = {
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
