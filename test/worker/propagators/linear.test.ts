import { describe, expect, it } from "vitest";
import { apply, type Expr } from "../../../shared/model/expression.ts";
import { behavesLike } from "../harness/behaves-like.ts";
import { intension, Scenario } from "../harness/scenario.ts";
import { runAttempt } from "../harness/solving.ts";

const specs = ["mac,predicates=decomposed"];

const shifted = (random: Scenario) => apply("add", random.variable(), random.integer(-2, 2));
const reified = (random: Scenario, predicate: Expr) =>
  intension(apply("iff", random.variable(0, 1), predicate));

function weightedSum(random: Scenario, length: number, min: number, max: number) {
  return apply(
    "add",
    0,
    ...random.times(length, () => apply("mul", random.integer(-4, 6), random.variable(min, max))),
  );
}

behavesLike("disequality", { consistency: "domain", specs }, (random) =>
  intension(apply("ne", shifted(random), random.variable())),
);

behavesLike("precedence", { consistency: "domain", specs }, (random) =>
  intension(apply("le", shifted(random), random.variable())),
);

behavesLike("reified precedence", { consistency: "domain", specs }, (random) =>
  reified(random, apply("lt", shifted(random), random.variable())),
);

behavesLike("choice of orders", { consistency: "bounds", specs }, (random) => {
  const [x, y] = random.list(2, 0, 6);
  return intension(
    apply(
      "or",
      apply("le", apply("add", x, random.integer(1, 3)), y),
      apply("le", apply("add", y, random.integer(0, 3)), x),
    ),
  );
});

behavesLike("offset equality", { consistency: "domain", specs }, (random) =>
  intension(apply("eq", shifted(random), random.variable())),
);

behavesLike("offset equality across words", { consistency: "domain", specs, scenarios: 15 }, (random) => {
  const offset = random.integer(-40, 40);
  const withGaps = (first: number) =>
    random.declare([
      [first, first + random.integer(0, 30)],
      [first + random.integer(33, 40), first + 60],
    ]);
  return reified(
    random,
    apply("eq", withGaps(random.integer(-20, 20)), apply("add", withGaps(-offset), offset)),
  );
});

behavesLike("reified equality", { consistency: "domain", specs }, (random) =>
  reified(random, apply("eq", shifted(random), random.variable())),
);

behavesLike("sum of two variables", { consistency: "bounds", specs }, (random) =>
  intension(apply("eq", apply("add", shifted(random), random.variable()), random.variable())),
);

behavesLike("short inequality", { consistency: "domain", specs }, (random) =>
  intension(apply("le", weightedSum(random, random.length(1, 4), -3, 4), random.integer(-8, 8))),
);

behavesLike("long inequality", { consistency: "domain", specs, scenarios: 8 }, (random) =>
  intension(apply("le", weightedSum(random, 13, 0, 1), random.integer(-4, 4))),
);

behavesLike("long reified equation", { consistency: "sound", specs, scenarios: 5 }, (random) => {
  const truth = random.variable(0, 1);
  const terms = random.times(12, () => apply("mul", random.integer(1, 5), random.fresh(0, 1)));
  return intension(apply("iff", truth, apply("eq", apply("add", ...terms), random.integer(10, 20))));
});

behavesLike("sum disequality", { consistency: "domain", specs }, (random) =>
  intension(apply("ne", weightedSum(random, 3, -2, 2), random.integer(-3, 3))),
);

behavesLike("sum with any condition", { consistency: "sound", scenarios: 120 }, (random) => {
  const length = random.length(2, 4);
  const coeffs = random.times(length, () =>
    random.chance(0.2) ? random.variable(-2, 2) : random.integer(-3, 3),
  );
  return { kind: "sum", list: random.list(length), coeffs, condition: random.condition() };
});

behavesLike("cycles of precedences", { consistency: "sound", specs, scenarios: 100 }, (random) => {
  const points = random.list(3, 0, 14, 12);
  const guard = random.variable(0, 1);
  return random.times(5, () => {
    const order = apply("le", apply("add", random.pick(points), random.integer(-3, 2)), random.pick(points));
    return intension(random.chance(0.3) ? apply("imp", guard, order) : order);
  });
});

describe("a cycle of precedences on a billion values", () => {
  it("fails without walking through them, also below a decision", () => {
    const random = new Scenario(0, false);
    const guard = random.declare([[0, 1]]);
    const [x, y, z] = random.times(3, () => random.declare([[0, 10 ** 9]]));
    const chain = [intension(apply("lt", x, y)), intension(apply("lt", y, z))];
    expect(runAttempt(random.model([...chain, intension(apply("le", z, x))]), "mac").end).toEqual({
      kind: "exhausted",
    });
    const guarded = {
      ...random.model([...chain, intension(apply("or", guard, apply("le", z, x)))]),
      search: { decisions: [0] },
    };
    const { solutions, attempt } = runAttempt(guarded, "paper");
    expect([solutions[0].values[0], attempt.stats.failures]).toEqual([1, 1]);
  });

  it.each(["mac", "learning"])("is noticed through an equality, by %s", (spec) => {
    const random = new Scenario(0, false);
    const [x, y, z] = random.times(3, () => random.declare([[0, 10 ** 9]]));
    const cycle = [apply("eq", x, apply("add", y, 1)), apply("lt", x, z), apply("le", z, y)];
    expect(runAttempt(random.model(cycle.map(intension)), spec).end).toEqual({ kind: "exhausted" });
  });
});
