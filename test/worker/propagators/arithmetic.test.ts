import { apply, type Operator } from "../../../shared/model/expression.ts";
import { behavesLike } from "../harness/behaves-like.ts";
import { intension, type Scenario } from "../harness/scenario.ts";

const specs = ["mac,predicates=decomposed"];

function equation(random: Scenario, op: Operator, arity: number) {
  return intension(apply("eq", apply(op, ...random.list(arity, -4, 4)), random.variable(-6, 9, 8)));
}

behavesLike("absolute value", { consistency: "bounds", specs }, (random) => equation(random, "abs", 1));

behavesLike("a distance against a limit", { consistency: "sound", specs, scenarios: 50 }, (random) => {
  const limit = random.chance(0.7) ? random.integer(-1, 4) : random.variable();
  return intension(
    apply(random.pick(["lt", "le", "ge", "gt"] as const), apply("dist", ...random.list(2)), limit),
  );
});

for (const op of ["mul", "div", "mod", "pow", "dist"] as const) {
  behavesLike(op, { consistency: "sound", specs, scenarios: 50 }, (random) => equation(random, op, 2));
  behavesLike(
    `${op} as a tree`,
    { consistency: "domain", specs: ["paper,predicates=tree"], scenarios: 20 },
    (random) => equation(random, op, 2),
  );
}

behavesLike("if", { consistency: "bounds", specs }, (random) =>
  intension(
    apply("eq", apply("if", random.variable(0, 1), random.variable(), random.variable()), random.variable()),
  ),
);

behavesLike(
  "binary predicate on several words",
  { consistency: "domain", specs: ["mac", "paper"], scenarios: 10 },
  (random) => {
    const x = random.fresh(-50, 90, random.pick([9, 70]));
    const wide = random.declare([[0, random.integer(33, 70)]]);
    return intension(apply("eq", apply("mod", apply("mul", x, wide), 23), random.integer(0, 5)));
  },
);

behavesLike("predicate with parts beyond 32 bits", { consistency: "sound", specs }, (random) => {
  const large = () => apply("mul", random.variable(), 100_003);
  const product = apply("mod", apply("mul", apply("add", large(), 7), apply("add", large(), 11)), 5);
  return intension(apply(random.pick(["eq", "le", "ne"] as const), product, random.variable()));
});
