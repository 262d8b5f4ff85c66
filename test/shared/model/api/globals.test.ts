import { expect, test } from "vitest";
import * as api from "../../../../shared/model/api/index.ts";
import { dataOf } from "../../../../shared/model/api/internal.ts";
import { expectMeaning } from "./meaning.ts";

const distinct = (items) => new Set(items).size === items.length;
const occurrences = (items, value) => items.filter((item) => item === value).length;
const TIMES = [-2, -1, 0, 1, 2, 3, 4, 5, 6];
const runs = (start, length, time) => start <= time && time < start + length;

function visited(next) {
  const members = [...next.keys()].filter((node) => next[node] !== node);
  const tour = [members[0]];
  while (tour.length <= members.length) tour.push(next[tour.at(-1)]);
  const isTour =
    members.length > 1 &&
    tour.pop() === members[0] &&
    distinct(tour) &&
    tour.every((node) => members.includes(node));
  return isTour ? members.length : NaN;
}

const NO_TWO_ONES = {
  start: "free",
  accepting: ["free"],
  transitions: [
    ["free", 0, "free"],
    ["free", 1, 7],
    [7, 0, "free"],
  ],
};

const CASES = {
  allDifferent: [3, (x) => api.allDifferent(x), distinct],
  "allDifferent with exceptions": [
    3,
    (x) => api.allDifferent(x, { except: [0] }),
    (x) => distinct(x.filter((v) => v !== 0)),
  ],
  "allDifferent of a quotient": [
    3,
    ([a, b, c]) => api.allDifferent([a, b.div(c)], { except: [0] }),
    ([a, b, c]) => c !== 0 && (a === 0 || a !== Math.trunc(b / c)),
  ],
  allEqual: [3, (x) => api.allEqual(x), (x) => new Set(x).size === 1],
  "allEqual with exceptions": [
    3,
    (x) => api.allEqual(x, { except: [0] }),
    (x) => new Set(x.filter((v) => v !== 0)).size <= 1,
  ],
  allDifferentLists: [
    4,
    ([a, b, c, d]) =>
      api.allDifferentLists(
        [
          [a, b],
          [c, d],
        ],
        { except: [[1, 2]] },
      ),
    ([a, b, c, d]) => a !== c || b !== d || (a === 1 && b === 2),
  ],
  increasing: [3, (x) => api.increasing(x), ([a, b, c]) => a <= b && b <= c],
  "increasing with gaps": [
    4,
    ([a, b, c, d]) => api.increasing([a, b, c], { gaps: [d, 1] }),
    ([a, b, c, d]) => a + d <= b && b + 1 <= c,
  ],
  decreasing: [
    3,
    (x) => api.decreasing(x, { strict: true, gaps: [1, 0] }),
    ([a, b, c]) => a > b + 1 && b > c,
  ],
  lexIncreasing: [
    4,
    ([a, b, c, d]) =>
      api.lexIncreasing([
        [a, b],
        [c, d],
      ]),
    ([a, b, c, d]) => 9 * a + b <= 9 * c + d,
  ],
  "strict lexIncreasing": [
    4,
    ([a, b, c, d]) =>
      api.lexIncreasing(
        [
          [a, b],
          [c, d],
          [2, 2],
        ],
        { strict: true },
      ),
    ([a, b, c, d]) => 9 * a + b < 9 * c + d && 9 * c + d < 20,
  ],
  valuePrecedence: [
    4,
    (x) => api.valuePrecedence(x, [2, 0, 1]),
    (x) =>
      [
        [2, 0],
        [0, 1],
      ].every(([p, q]) => !x.includes(q) || x.slice(0, x.indexOf(q)).includes(p)),
  ],
  "covered valuePrecedence": [
    3,
    (x) => api.valuePrecedence(x, [2, 0], { covered: true }),
    (x) => x.includes(2) && x.indexOf(2) < x.indexOf(0),
  ],
  table: [
    2,
    (x) =>
      api.table(x, [
        [0, 1],
        [2, "*"],
      ]),
    ([a, b]) => (a === 0 && b === 1) || a === 2,
  ],
  forbidden: [
    2,
    (x) =>
      api.forbidden(x, [
        [0, 1],
        ["*", 3],
      ]),
    ([a, b]) => !(a === 0 && b === 1) && b !== 3,
  ],
  regular: [4, (x) => api.regular(x, NO_TWO_ONES), (x) => /^(0|10)*$/.test(x.join(""))],
  cardinality: [
    4,
    ([a, b, c, d]) => api.cardinality([a, b, c], [0, 1, 2], [d, { min: 1 }, { max: 1 }]),
    ([a, b, c, d]) =>
      occurrences([a, b, c], 0) === d && [a, b, c].includes(1) && occurrences([a, b, c], 2) <= 1,
  ],
  "closed cardinality": [
    4,
    ([a, b, c, d]) => api.cardinality([a, b, c], [0, d], [1, {}], { closed: true }),
    ([a, b, c, d]) => occurrences([a, b, c], 0) === 1 && [a, b, c].every((v) => v === 0 || v === d),
  ],
  binPacking: [
    4,
    ([a, b, c, d]) => api.binPacking([a, b, c], [1, 2, 3], [d, { max: 4 }]),
    ([a, b, c, d]) =>
      [a, b, c].every((v) => v === 0 || v === 1) && 6 - (a + 2 * b + 3 * c) === d && a + 2 * b + 3 * c <= 4,
  ],
  inverse: [
    5,
    ([a, b, c, d, e]) => api.inverse([a, b, c], [d, e, 0]),
    ([a, b, c, d, e]) => [a, b, c].every((j, i) => [d, e, 0][j] === i),
  ],
  circuit: [4, (x) => api.circuit(x), (x) => visited(x) === 4],
  subcircuit: [4, (x) => api.subcircuit(x), (x) => visited(x) >= 2],
  "subcircuit of a size": [
    4,
    ([a, b, c, d]) => api.subcircuit([a, b, c], { size: d }),
    ([a, b, c, d]) => visited([a, b, c]) === d,
  ],
  noOverlap: [
    4,
    ([a, b, c, d]) =>
      api.noOverlap([
        { start: a, length: 2 },
        { start: b, length: c.abs(), present: d.gt(0) },
      ]),
    ([a, b, c, d]) => d <= 0 || !TIMES.some((t) => runs(a, 2, t) && runs(b, Math.abs(c), t)),
  ],
  noOverlapBoxes: [
    4,
    ([a, b, c, d]) =>
      api.noOverlapBoxes([
        [
          { start: a, length: 2 },
          { start: b, length: 1 },
        ],
        [
          { start: 0, length: d.abs() },
          { start: c, length: 2 },
        ],
      ]),
    ([a, b, c, d]) => !(TIMES.some((t) => runs(a, 2, t) && runs(0, Math.abs(d), t)) && runs(c, 2, b)),
  ],
  cumulative: [
    5,
    ([a, b, c, d, e]) =>
      api.cumulative(
        [
          { start: a, length: 2, present: d.ne(0) },
          { start: b, length: c.abs() },
        ],
        [1, d.abs()],
        e,
      ),
    ([a, b, c, d, e]) =>
      TIMES.every(
        (t) => Number(d !== 0 && runs(a, 2, t)) + Math.abs(d) * Number(runs(b, Math.abs(c), t)) <= e,
      ),
  ],
};

test.each(Object.keys(CASES))("%s, and its negation, hold where JavaScript says", (name) =>
  expectMeaning(...CASES[name]),
);

test("an optional task ends in time only when it is present", () => {
  const build = ([length], model) => {
    const task = model.task("t", { length: length.abs(), earliestStart: 1, latestEnd: 3, optional: true });
    return [task.end.ne(2)];
  };
  return expectMeaning(
    1,
    build,
    ([length, start, present]) =>
      start + Math.abs(length) !== 2 && (!present || start + Math.abs(length) <= 3),
  );
});

test("a task's start is confined to its window", () => {
  const model = new api.Model();
  model.task("t", { length: 3, earliestStart: 2, latestEnd: 9 });
  expect(dataOf(model)).toMatchObject({
    variables: [{ name: "t.start", domain: [[2, 6]] }],
    constraints: [],
  });
});

test("constraints on the same rows share one table, unless the rows have changed", () => {
  const model = new api.Model();
  const x = model.intVars("x", 2, 0, 3);
  const rows = [[0, 1]];
  model.post([api.table(x, rows), api.table(x.toReversed(), rows)]);
  rows[0][1] = 2;
  model.post(api.table(x, rows));
  const [first, second, third] = dataOf(model).constraints.map(({ tuples }) => tuples);
  expect(second).toBe(first);
  expect([...first, ...third]).toEqual([0, 1, 0, 2]);
});
