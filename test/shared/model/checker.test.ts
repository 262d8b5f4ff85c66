import { describe, expect, test } from "vitest";
import { costOf, evaluate, findViolation, satisfies } from "../../../shared/model/checker/index.ts";
import type { Constraint } from "../../../shared/model/constraint.ts";
import { apply, variable, within } from "../../../shared/model/expression.ts";
import { MODEL_VERSION, type ModelData } from "../../../shared/model/model.ts";

const [x, y] = [variable(0), variable(1)];
const undefinedValue = apply("div", 1, 0);
const huge = apply("pow", 3, 40);

describe("evaluate", () => {
  test.each([
    ["div truncates", apply("div", -7, 2), -3],
    ["mod has the dividend's sign", apply("mod", -7, 2), -1],
    ["zero has no sign", apply("mul", -1, 0), 0],
    ["pow(0, 0) is 1", apply("pow", 0, 0), 1],
    ["a negative power truncates", apply("pow", 2, -1), 0],
    ["a negative power of -1 keeps its sign", apply("pow", -1, -3), -1],
    ["a negative power of 0 is undefined", apply("pow", 0, -1), NaN],
    ["arithmetic passes undefined on", apply("min", 1, apply("mul", 0, undefinedValue), 2), NaN],
    ["a comparison with undefined is false", apply("ne", undefinedValue, 1), 0],
    ["only the nearest comparison is", apply("not", apply("eq", undefinedValue, undefinedValue)), 1],
    ["a membership of undefined is false", within(undefinedValue, [[-9, 9]]), 0],
    ["undefined is not true", apply("or", undefinedValue, 0), 0],
    ["if ignores the branch not taken", apply("if", 5, 2, undefinedValue), 2],
    ["ne of three says that all differ", apply("ne", 1, 2, 1), 0],
    ["xor counts true arguments", apply("xor", 1, -2, 3), 1],
    ["iff of three says that all agree", apply("iff", 0, 0, 1), 0],
    ["sums are exact past 2^53", apply("sub", apply("add", huge, 1), huge), 1],
    ["comparisons are exact past 2^53", apply("lt", huge, apply("add", huge, 1)), 1],
    ["remainders are exact past 2^53", apply("mod", apply("sqr", 2 ** 31 - 1), 10), 9],
  ])("%s", (_, expr, value) => {
    expect(evaluate(expr, [])).toBe(value);
  });

  test("a power too large to hold is refused", () => {
    expect(() => evaluate(apply("pow", 7, 2 ** 30), [])).toThrow("too large");
  });
});

describe("satisfies", () => {
  const atLeastZero = { op: "ge", operand: 0 } as const;

  test.each<Constraint>([
    { kind: "allDifferent", list: [undefinedValue, 1], except: [] },
    { kind: "extension", list: [undefinedValue, 1], tuples: new Int32Array(), supports: false },
    { kind: "sum", list: [undefinedValue], coeffs: [0], condition: atLeastZero },
    { kind: "element", list: [1, undefinedValue], start: 0, index: 0, condition: atLeastZero },
  ])("an undefined argument violates $kind", (constraint) => {
    expect(satisfies(constraint, [])).toBe(false);
  });

  test.each<[Constraint, boolean]>([
    [{ kind: "sum", list: [], coeffs: [], condition: atLeastZero }, true],
    [{ kind: "allEqual", list: [], except: [] }, true],
    [{ kind: "lex", lists: [[], []], strict: true }, false],
    [{ kind: "extremum", which: "min", list: [], condition: atLeastZero }, false],
    [{ kind: "circuit", list: [], start: 0 }, false],
    [
      { kind: "cumulative", origins: [], lengths: [], heights: [], condition: { op: "le", operand: -1 } },
      false,
    ],
  ])("on empty lists, %j is %s", (constraint, holds) => {
    expect(satisfies(constraint, [])).toBe(holds);
  });

  test("a sum is exact when its terms pass 2^53", () => {
    const big = 2 ** 31 - 1;
    const sum: Constraint = {
      kind: "sum",
      list: [x, 1, x],
      coeffs: [big, 1, -big],
      condition: { op: "eq", operand: 1 },
    };
    expect(satisfies(sum, [big])).toBe(true);
  });
});

describe("findViolation", () => {
  const model: ModelData = {
    version: MODEL_VERSION,
    variables: [
      { name: "x", domain: [[0, 5]] },
      { name: "y", domain: [[0, 5]] },
    ],
    constraints: [
      { kind: "intension", predicate: apply("gt", x, y), name: "order", line: 12 },
      { kind: "allDifferent", list: [x, 5], except: [] },
    ],
    objective: { sense: "maximize", levels: [apply("div", x, y)] },
  };

  test.each([
    [[4, 2], undefined],
    [[4], "y has no integer value"],
    [[6, 2], "x = 6 is outside its domain"],
    [[1, 2], 'intension constraint "order" at line 12 is violated'],
    [[5, 2], "allDifferent constraint #2 is violated"],
    [[4, 0], "the objective is undefined"],
  ])("of %j says: %s", (values, violation) => {
    expect(findViolation(model, values)).toBe(violation);
  });

  test("a maximised objective costs its negation", () => {
    expect(costOf(model, [4, 2])).toEqual([-2]);
    expect(costOf({ ...model, objective: undefined }, [4, 2])).toBeUndefined();
  });
});
