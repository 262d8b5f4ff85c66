import { STAR } from "../../../shared/model/constraint.ts";
import { behavesLike } from "../harness/behaves-like.ts";
import type { Scenario } from "../harness/scenario.ts";

const specs = ["mac", "paper"];

function table(random: Scenario, arity: number, rows: number, supports: boolean, stars = 0) {
  const cell = () => (random.chance(stars) ? STAR : random.integer(-2, 2));
  const tuples = Int32Array.from(random.times(arity * rows, cell));
  return { kind: "extension" as const, list: random.list(arity, -2, 2), tuples, supports };
}

behavesLike("binary relation", { consistency: "domain", specs }, (random) =>
  table(random, 2, random.length(3, 15), random.chance(0.5)),
);

behavesLike("table of supports", { consistency: "domain", specs }, (random) =>
  table(random, random.integer(3, 4), random.length(5, 150), true),
);

behavesLike("table of conflicts", { consistency: "domain", specs }, (random) =>
  table(random, 3, random.length(1, 150), false),
);

behavesLike("table with stars", { consistency: "domain", specs }, (random) =>
  table(random, random.integer(1, 4), random.length(2, 40), true, 0.3),
);

behavesLike("table with many columns and few rows", { consistency: "domain" }, (random) => {
  const list = random.times(8, (i) =>
    i < 3
      ? random.declare([
          [-9, -9],
          [0, 1],
          [30, 30],
        ])
      : random.variable(0, 1),
  );
  const cell = () => (random.chance(0.3) ? STAR : random.integer(0, 1));
  return { kind: "extension", list, tuples: Int32Array.from(random.times(8 * 9, cell)), supports: true };
});

behavesLike("table on Booleans, which learning turns into clauses", { consistency: "domain" }, (random) => {
  const arity = random.integer(3, 6);
  const cell = () => (random.chance(0.1) ? STAR : random.integer(0, 1));
  const tuples = Int32Array.from(random.times(arity * random.integer(2, 2 ** arity), cell));
  return { kind: "extension", list: random.list(arity, 0, 1), tuples, supports: true };
});
