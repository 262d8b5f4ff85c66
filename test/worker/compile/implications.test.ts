import { apply, type Expr } from "../../../shared/model/expression.ts";
import { behavesLike } from "../harness/behaves-like.ts";
import { intension, type Scenario } from "../harness/scenario.ts";

const specs = ["mac,predicates=decomposed"];

function comparison(random: Scenario, items: readonly Expr[]) {
  const terms = random.times(random.integer(1, 2), () =>
    apply("mul", random.pick([1, 1, -2]), random.pick(items)),
  );
  const op = random.pick(["le", "lt", "eq", "ne"] as const);
  return apply(op, apply("add", random.integer(-1, 1), ...terms), random.pick(items));
}

behavesLike("a comparison under a guard", { consistency: "sound", specs }, (random) => {
  const guard = random.variable(0, 1);
  const items = [guard, ...random.list(3)];
  const premise = () => (random.chance(0.6) ? guard : apply("le", random.pick(items), 0));
  return random.times(2, () => intension(apply("imp", premise(), comparison(random, items))));
});

behavesLike(
  "disjunctions that share comparisons of either sign",
  { consistency: "sound", specs },
  (random) => {
    const items = random.list(3);
    const pool = random.times(4, () => comparison(random, items));
    const signed = () => (random.chance(0.7) ? random.pick(pool) : apply("not", random.pick(pool)));
    const part = () =>
      random.chance(0.7) ? signed() : apply("and", signed(), apply("or", signed(), signed()));
    return random.times(2, () => intension(apply("or", ...random.times(random.integer(2, 3), part))));
  },
);
