import { apply, within } from "../../../shared/model/expression.ts";
import { rangesOf } from "../../../shared/model/ranges.ts";
import { behavesLike } from "../harness/behaves-like.ts";
import { intension, type Scenario } from "../harness/scenario.ts";

const specs = ["mac,predicates=decomposed"];

function literals(random: Scenario, count: number) {
  return random.times(count, () =>
    random.chance(0.5) ? random.variable(0, 1) : apply("not", random.variable(0, 1)),
  );
}

behavesLike("clause", { consistency: "domain", specs }, (random) =>
  intension(apply("or", ...literals(random, random.integer(1, 6)))),
);

behavesLike("many clauses on shared variables", { consistency: "sound", specs }, (random) => {
  const pool = literals(random, 8);
  const signed = () => (random.chance(0.5) ? random.pick(pool) : apply("not", random.pick(pool)));
  return random.times(18, () => intension(apply("or", ...random.times(random.integer(2, 5), signed))));
});

behavesLike("reified conjunction", { consistency: "domain", specs }, (random) =>
  intension(apply("iff", random.variable(0, 1), apply("and", ...literals(random, 3)))),
);

behavesLike("parity", { consistency: "domain", specs }, (random) =>
  intension(apply("xor", ...literals(random, random.integer(1, 5)))),
);

describeAtoms("value literals", "eq");
describeAtoms("bound literals", "ge");

function describeAtoms(name: string, op: "eq" | "ge") {
  behavesLike(name, { consistency: "domain", specs }, (random) => {
    const x = random.variable(-3, 4, 6);
    return random.times(random.integer(1, 4), () =>
      intension(apply("iff", random.variable(0, 1), apply(op, x, random.integer(-3, 4)))),
    );
  });
}

behavesLike("reified membership", { consistency: "sound", specs }, (random) =>
  intension(
    apply(
      "iff",
      random.variable(0, 1),
      within(random.variable(-4, 4, 8), rangesOf(random.times(4, () => random.integer(-4, 4)))),
    ),
  ),
);
