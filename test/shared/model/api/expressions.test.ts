import { expect, test } from "vitest";
import {
  and,
  argMax,
  argMin,
  count,
  element,
  ifThenElse,
  implies,
  max,
  min,
  Model,
  not,
  nValues,
  or,
  sum,
} from "../../../../shared/model/api/index.ts";
import { dataOf, valueIn } from "../../../../shared/model/api/internal.ts";
import { findViolation } from "../../../../shared/model/checker/index.ts";
import { expectMeaning, expectValue } from "./meaning.ts";

const quotient = (a, b) => (b === 0 ? NaN : Math.trunc(a / b));
const orNaN = (operand, value) => (Number.isNaN(operand) ? NaN : value);

const VALUES = {
  "plus, minus and times": [
    ([a, b, c]) => a.plus(b).minus(c.times(2)).minus(1).times(b),
    ([a, b, c]) => (a + b - 2 * c - 1) * b,
  ],
  "neg and abs": [([a, b]) => a.neg().plus(b).abs(), ([a, b]) => Math.abs(b - a)],
  div: [([, b, c]) => b.div(c), ([, b, c]) => quotient(b, c)],
  mod: [([, b, c]) => b.mod(c), ([, b, c]) => b % c],
  pow: [([, b, c]) => b.pow(c), ([, b, c]) => (c < 0 ? quotient(1, b) : b ** c)],
  ifThenElse: [([a, b, c]) => ifThenElse(a.gt(0), b, c.div(a)), ([a, b, c]) => (a > 0 ? b : quotient(c, a))],
  sum: [(x) => sum([...x, x[0].eq(1), -2]), ([a, b, c]) => a + b + c + Number(a === 1) - 2],
  "sum with weights": [(x) => sum(x, [2, -1, x[0]]), ([a, b, c]) => 2 * a - b + c * a],
  count: [(x) => count(x, 1), (x) => x.filter((v) => v === 1).length],
  "count of several values": [
    ([a, b, c]) => count([a, b], [c, 2]),
    ([a, b, c]) => [a, b].filter((v) => v === c || v === 2).length,
  ],
  "count of a quotient": [
    ([a, b, c]) => count([a, b.div(c)], 1),
    ([a, b, c]) => orNaN(quotient(b, c), Number(a === 1) + Number(quotient(b, c) === 1)),
  ],
  nValues: [(x) => nValues(x), (x) => new Set(x).size],
  "nValues but one": [(x) => nValues(x, { except: [0] }), (x) => new Set(x.filter((v) => v !== 0)).size],
  "nValues but two": [
    (x) => nValues(x, { except: [0, 2] }),
    (x) => new Set(x.filter((v) => v !== 0 && v !== 2)).size,
  ],
  min: [([, b, c]) => min([b, c, 2]), ([, b, c]) => Math.min(b, c, 2)],
  max: [([a, b, c]) => max([max([a, b]), c]), (x) => Math.max(...x)],
  argMin: [(x) => argMin(x), (x) => x.indexOf(Math.min(...x))],
  "argMax of a quotient": [
    ([a, b, c]) => argMax([a, b.div(c)]),
    ([a, b, c]) => orNaN(quotient(b, c), Number(quotient(b, c) > a)),
  ],
  element: [([a, b, c]) => element([a, 1, c], b), ([a, b, c]) => [a, 1, c][b] ?? NaN],
  "element that is always there": [
    ([, b, c]) => element([7, 1, c, 0], b.abs()),
    ([, b, c]) => [7, 1, c, 0][Math.abs(b)],
  ],
  "element of a quotient": [
    ([a, b, c]) => element([1, a.div(c)], b),
    ([a, b, c]) => orNaN(quotient(a, c), [1, quotient(a, c)][b] ?? NaN),
  ],
  "element of an element": [
    ([, b, c]) => element([1, c, 5], element([2, 0, 9, 1], b)),
    ([, b, c]) => [1, c, 5][[2, 0, 9, 1][b]] ?? NaN,
  ],
  "element of a matrix": [
    ([a, b, c]) =>
      element(
        [
          [1, 2, a],
          [4, 0, 1],
        ],
        b,
        c,
      ),
    ([a, b, c]) =>
      [
        [1, 2, a],
        [4, 0, 1],
      ][b]?.[c] ?? NaN,
  ],
};

test.each(Object.keys(VALUES))("%s has the value that JavaScript computes", (name) =>
  expectValue(3, ...VALUES[name]),
);

const TESTS = {
  eq: [([a, b]) => a.eq(b), ([a, b]) => a === b],
  ne: [([a, b]) => a.ne(b), ([a, b]) => a !== b],
  le: [([a, b, c]) => a.minus(b).plus(c.times(3)).le(2), ([a, b, c]) => a - b + 3 * c <= 2],
  gt: [([a, b, c]) => max([a, b]).gt(c), ([a, b, c]) => Math.max(a, b) > c],
  ge: [([a, b, c]) => a.ge(min([b, c])), ([a, b, c]) => a >= Math.min(b, c)],
  in: [([a]) => a.in([3, -1, 0]), ([a]) => [3, -1, 0].includes(a)],
  between: [
    ([a, b, c]) => a.between(b, c).and(b.between(0, 2)),
    ([a, b, c]) => b <= a && a <= c && b >= 0 && b <= 2,
  ],
  xor: [([a, b, c]) => a.eq(1).xor(b.eq(1)).xor(c.gt(0)), ([a, b, c]) => ((a === 1) !== (b === 1)) !== c > 0],
  iff: [([a, b, c]) => a.eq(1).iff(b.eq(1)).iff(c.gt(0)), ([a, b, c]) => ((a === 1) === (b === 1)) === c > 0],
  "the methods or and implies": [
    ([a, b, c]) => a.eq(1).or(b.eq(2)).implies(c.eq(0)),
    ([a, b, c]) => !(a === 1 || b === 2) || c === 0,
  ],
  "the logical functions": [
    ([a, b, c]) => implies(and(a.gt(0), not(b.eq(1))), or([c.eq(2), a.eq(b)])),
    ([a, b, c]) => !(a > 0 && b !== 1) || c === 2 || a === b,
  ],
  "empty lists": [
    ([a]) => and(and([]), not(or([])), a.eq(sum([]).plus(count([], 1)).plus(nValues([])))),
    ([a]) => a === 0,
  ],
};

test.each(Object.keys(TESTS))("%s holds where JavaScript says", (name) => expectMeaning(3, ...TESTS[name]));

test("a chain of 100,000 additions becomes one sum", () => {
  const model = new Model();
  const x = model.boolVars("x", 100_000);
  const total = x.reduce((chain, item, i) => (i % 2 ? chain.minus(item) : item.plus(chain)), sum([]));
  model.post(total.eq(0));
  const data = dataOf(model);
  expect(data.constraints.map(({ kind, list }) => [kind, list.length])).toEqual([["sum", 100_001]]);
  expect(
    findViolation(
      data,
      x.map(() => 1),
    ),
  ).toBeUndefined();
  expect(
    valueIn(
      model,
      total,
      x.map((_, i) => i % 2),
      "value",
    ),
  ).toBe(-50_000);
});

test("running totals, each of them constrained, take linear space", () => {
  const sizeFor = (length) => {
    const model = new Model();
    let total = sum([]);
    for (const item of model.boolVars("x", length)) model.post((total = total.plus(item)).le(9));
    return JSON.stringify(dataOf(model)).length;
  };
  expect(sizeFor(4000)).toBeLessThan(2.3 * sizeFor(2000));
});

test.each([
  ["deep", 250, (e, b) => max([e, b]).neg(), (e, b) => -Math.max(e, b)],
  ["deep and undefined", 150, (e, b) => max([e, b]).div(b), (e, b) => quotient(Math.max(e, b), b)],
  ["doubly shared", 40, (e, b) => min([e.neg(), max([e, b])]), (e, b) => Math.min(-e, Math.max(e, b))],
])("a %s expression is cut at variables that keep its meaning", (_, steps, step, compute) => {
  const repeated =
    (next) =>
    ([a, b]) =>
      Array.from({ length: steps }).reduce((e) => next(e, b), a);
  return expectMeaning(
    2,
    (x) => repeated(step)(x).ge(0),
    (x) => repeated(compute)(x) >= 0,
  );
});

test("a deep expression that fits no variable is refused, and does not overflow the stack", () => {
  const model = new Model();
  const x = model.intVar("x", 0, 9);
  const deep = Array.from({ length: 50_000 }).reduce((e) => e.times(x).plus(1), x);
  expect(() => model.post(deep.eq(1))).toThrow(/too deeply nested/);
});

test("introduced variables are marked, made once, and left out of the projection", () => {
  const model = new Model();
  const picked = element([4, 5, 6], model.intVar("i", 0, 2));
  model.post(picked.plus(1).ne(5));
  model.post(picked.times(model.intVar("j", 0, 2)).le(10));
  const { variables, projection } = dataOf(model);
  expect(variables.map(({ introduced }) => introduced)).toEqual([undefined, true, undefined]);
  expect(projection).toEqual([0, 2]);
});

test("a comparison of a global's value is posted as that global", () => {
  const model = new Model();
  const x = model.intVars("x", 3, 0, 2);
  model.post(
    [count(x, 1), nValues(x), min(x), argMax(x), element(x, x[0]), element([x], 0, x[1]), sum(x)].map((e) =>
      e.le(1),
    ),
  );
  const kinds = ["count", "nValues", "extremum", "extremumArg", "element", "elementMatrix", "sum"];
  expect(dataOf(model).constraints.map(({ kind }) => kind)).toEqual(kinds);
});
