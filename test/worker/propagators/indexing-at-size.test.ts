import { describe, expect, it } from "vitest";
import type { Constraint } from "../../../shared/model/constraint.ts";
import { apply, within, type Expr } from "../../../shared/model/expression.ts";
import { rangesOf } from "../../../shared/model/ranges.ts";
import { inContext } from "../harness/behaves-like.ts";
import { intension, Scenario } from "../harness/scenario.ts";
import { enumerate } from "../harness/solving.ts";

const SCALE = Number(process.env.HARNESS_SCALE ?? 1);
const SPECS = ["mac", "mac,domains=list", "mac,range-size=1"];

const equal = (left: Expr, right: Expr) => apply("eq", left, right);
const sorted = (solutions: number[][]) => solutions.map(String).sort().join(" ");

/** Models too large for brute force, where the global and plain predicates must have the same solutions. */
function matchesPredicates(name: string, build: (random: Scenario) => { global: Constraint; plain: Expr[] }) {
  it(name, () => {
    let solutionCount = 0;
    for (let seed = 0; seed < 3 * SCALE; seed++) {
      const random = new Scenario(seed, false);
      const { global, plain } = build(random);
      const expected = enumerate(random.model(plain.map(intension)), "mac");
      solutionCount += expected.length;
      const model = random.model(global);
      for (const spec of SPECS)
        inContext(model, spec, () => expect(sorted(enumerate(model, spec)) === sorted(expected)).toBe(true));
    }
    expect(solutionCount).toBeGreaterThan(0);
  });
}

function scattered(random: Scenario, count: number, min: number, max: number) {
  return random.declare(rangesOf(random.times(count, () => random.integer(min, max))));
}

function lookup(list: Expr[], index: Expr, result: Expr) {
  const choices = list.map((item, i) => apply("and", equal(index, i), equal(result, item)));
  // Implied, but without it the predicates would try a wide result's values one by one.
  const listed = list.every((item) => typeof item === "number") ? [within(result, rangesOf(list))] : [];
  const condition = { op: "eq" as const, operand: result };
  return {
    global: { kind: "element" as const, list, start: 0, index, condition },
    plain: [apply("or", ...choices), within(index, [[0, list.length - 1]]), ...listed],
  };
}

function matrixLookup(random: Scenario, height: number, width: number, cell: () => Expr, result: Expr) {
  const matrix = random.times(height, () => random.times(width, cell));
  const [row, column] = [height, width].map((length) => scattered(random, 2 * length, 0, length - 1));
  const { global, plain } = lookup(matrix.flat(), apply("add", apply("mul", width, row), column), result);
  const { condition } = global;
  return {
    global: { kind: "elementMatrix" as const, matrix, rowStart: 0, row, columnStart: 0, column, condition },
    plain,
  };
}

describe("indexing on larger models", () => {
  matchesPredicates("a constant list with a wide index and a wide result", (random) =>
    lookup(
      random.times(150, () => 1000 * random.integer(-40, 40)),
      random.declare([[-1e9, 1e9]]),
      random.declare([[-1e9, 1e9]]),
    ),
  );

  matchesPredicates("a constant list whose index, with many spare bits, is its result", (random) => {
    const x = random.declare([[0, 5000]]);
    return lookup(
      random.times(70, (i) => i + random.integer(0, 1)),
      x,
      x,
    );
  });

  matchesPredicates("a constant list at a sparse index", (random) =>
    lookup(
      random.times(300, () => random.integer(0, 70)),
      scattered(random, 60, 0, 320),
      scattered(random, 60, 0, 70),
    ),
  );

  for (const span of [100, 500, 3000]) {
    matchesPredicates(`variables and a result that spans ${span} values`, (random) => {
      const pool = [scattered(random, 4, 0, span), scattered(random, 4, 0, span), random.declare([[30, 33]])];
      const list = random.times(40, () => (random.chance(0.7) ? random.pick(pool) : random.integer(0, span)));
      return lookup(list, scattered(random, 20, 0, 39), random.declare([[0, span]]));
    });
  }

  matchesPredicates("variables too wide for bits, pinned by a narrow result", (random) => {
    const wide = random.declare([[-1e9, 1e9]]);
    return lookup(
      [wide, wide, apply("add", wide, 5)],
      random.declare([[0, 2]]),
      scattered(random, 30, -1e8, 1e8),
    );
  });

  matchesPredicates("a matrix of constants", (random) =>
    matrixLookup(random, 12, 40, () => random.integer(0, 45), scattered(random, 40, 0, 50)),
  );

  matchesPredicates("a matrix of variables", (random) => {
    const pool = random.times(2, () => scattered(random, 3, 0, 5));
    return matrixLookup(random, 5, 35, () => random.pick([...pool, 1, 2]), scattered(random, 4, 0, 5));
  });

  matchesPredicates("an extremum of many wide items", (random) => {
    const [which, bound] = random.pick([
      ["max", "le"],
      ["min", "ge"],
    ] as const);
    const list = random.times(10, () => scattered(random, 2, -40, 40));
    const result = scattered(random, 80, -40, 40);
    return {
      global: { kind: "extremum", which, list, condition: { op: "eq", operand: result } },
      plain: [
        ...list.map((item) => apply(bound, item, result)),
        apply("or", ...list.map((item) => equal(item, result))),
      ],
    };
  });

  for (const spare of [0, 2]) {
    matchesPredicates(`a channel on several words, with ${spare} spare items`, (random) => {
      const near = (i: number) =>
        random.declare(rangesOf([i, ...(i % 32 < 4 ? [(i + 32) % 64, i ^ 1] : [])]));
      const list = random.times(40, near);
      const inverse = random.times(40 + spare, (j) => (j < 40 ? random.declare([[0, 39]]) : 7));
      const pointsBack = (x: Expr, i: number) => lookup(inverse, x, i).plain[0];
      return {
        global: { kind: "channel", list, start: 0, inverse, inverseStart: 0 },
        plain: list.map(pointsBack),
      };
    });
  }

  matchesPredicates("a long chain of precedences", (random) => {
    const values = random.times(5, (i) => 100 - 30 * i);
    const list = random.times(9, (i) =>
      random.declare(rangesOf([values[i >> 1], random.pick(values), random.pick([0, ...values])])),
    );
    const isPreceded = (x: Expr, i: number) =>
      values
        .slice(1)
        .map((value, k) =>
          apply("or", apply("ne", x, value), ...list.slice(0, i).map((y) => equal(y, values[k]))),
        );
    return { global: { kind: "precedence", list, values, covered: false }, plain: list.flatMap(isPreceded) };
  });

  matchesPredicates("an automaton that adds up", (random) => {
    const list = random.times(8, () => scattered(random, 4, 0, 69));
    const total = 280;
    const moves = random.times(total + 1, (sum) =>
      random.times(Math.min(70, total + 1 - sum), (v) => [sum, v, sum + v]),
    );
    const transitions = Int32Array.from(moves.flat(2));
    return {
      global: { kind: "regular", list, stateCount: total + 1, transitions, start: 0, finals: [total] },
      plain: [equal(apply("add", ...list), total)],
    };
  });

  it("accepts words over an alphabet too large for bits", () => {
    const random = new Scenario(0, false);
    const symbols = 2 ** 20 + 1;
    // Only the first three moves are reachable: 0, then 1 or 2.
    const transitions = new Int32Array(3 * symbols).map((_, at) => (at % 3 === 1 ? (at - 1) / 3 : 3));
    transitions.set([0, 0, 1, 1, 1, 2, 1, 2, 2]);
    const list = random.times(2, () => random.declare([[0, 1e9]]));
    const model = random.model({ kind: "regular", list, stateCount: 4, transitions, start: 0, finals: [2] });
    expect(sorted(enumerate(model, "mac"))).toBe("0,1 0,2");
  });
});
