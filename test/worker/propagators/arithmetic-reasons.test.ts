import { describe, expect, it } from "vitest";
import type { Constraint } from "../../../shared/model/constraint.ts";
import { apply, within, type Expr } from "../../../shared/model/expression.ts";
import { rangesOf } from "../../../shared/model/ranges.ts";
import { inContext, SCALE } from "../harness/behaves-like.ts";
import { checkExplanations } from "../harness/explanations.ts";
import { intension, Scenario } from "../harness/scenario.ts";

/** Domains wide enough for a bound to move several times, so that reasons have something to weaken. */
function wide(random: Scenario, min: number, max: number) {
  const [first, last] = [random.integer(min, min + 3), random.integer(max - 3, max)];
  const values = random.times(last - first + 1, (i) => first + i);
  const hasHoles = random.chance(0.5);
  return random.declare(
    rangesOf(values.filter((value) => !hasHoles || value === first || random.chance(0.7))),
  );
}

const equation = (left: Expr, right: Expr) => intension(apply("eq", left, right));
const reified = (random: Scenario, test: Expr) => intension(apply("iff", random.declare([[0, 1]]), test));

function extremum(random: Scenario, scale: number): Constraint {
  const draw = () => random.declare(rangesOf(random.times(7, () => scale * random.integer(0, 8))));
  const condition = { op: "eq", operand: draw() } as const;
  return { kind: "extremum", which: random.pick(["min", "max"]), list: random.times(3, draw), condition };
}

const MODELS: Record<string, (random: Scenario) => Constraint | Constraint[]> = {
  "absolute value": (random) => equation(apply("abs", wide(random, -9, 9)), wide(random, -1, 9)),
  product: (random) =>
    equation(apply("mul", wide(random, -6, 6), wide(random, -6, 6)), wide(random, -20, 20)),
  power: (random) => equation(apply("pow", wide(random, -4, 5), wide(random, -1, 5)), wide(random, -30, 40)),
  choice: (random) =>
    equation(
      apply("if", random.declare([[0, 1]]), wide(random, 0, 8), wide(random, 3, 11)),
      wide(random, 0, 11),
    ),
  "narrow extremum": (random) => extremum(random, 1),
  "wide extremum": (random) => extremum(random, 11),
  equality: (random) =>
    reified(random, apply("eq", wide(random, 0, 9), apply("add", wide(random, -2, 7), 2))),
  "equality of interleaved domains": (random) => {
    const [x, y] = [0, 1].map((parity) =>
      random.declare(rangesOf([...random.times(4, (i) => 2 * i + parity), 4])),
    );
    return reified(random, apply("eq", x, y));
  },
  membership: (random) =>
    reified(random, within(wide(random, 0, 9), rangesOf(random.times(4, () => random.integer(0, 9))))),
  "sum of two": (random) =>
    equation(apply("add", wide(random, 0, 9), wide(random, -4, 5), 1), wide(random, 0, 10)),
  "weighted sum": (random) => {
    const terms = random.times(3, () => apply("mul", random.pick([-3, -2, 1, 2, 5]), wide(random, -4, 4)));
    return reified(random, apply(random.pick(["le", "eq"]), apply("add", ...terms), random.integer(-6, 6)));
  },
  "cycles of precedences": (random) => {
    const points = random.times(3, () => random.declare([[0, 12]]));
    return random.times(4, (i) => {
      const later = points[(i + random.integer(1, 2)) % 3];
      return reified(random, apply("le", apply("add", points[i % 3], random.integer(-1, 1)), later));
    });
  },
};

/** These turn into clauses in a search. */
const LOGIC = new Set(["Clauses", "BoundLiterals", "ValueLiteral", "ValueLiterals"]);

describe("an arithmetic reason", () => {
  it.each(Object.entries(MODELS))("implies its fact on wider domains: %s", (_name, build) => {
    for (let seed = 0; seed < 12 * SCALE; seed++) {
      const random = new Scenario(seed, false);
      const model = random.model(build(random));
      const spec = "mac,predicates=decomposed,domains=bitset,learning=on";
      inContext(model, spec, () => {
        const generic = checkExplanations(model, spec, random, 150);
        expect(generic.filter((name) => !LOGIC.has(name))).toEqual([]);
      });
    }
  });
});
