import { behavesLike } from "../harness/behaves-like.ts";

const WHICH = ["min", "max"] as const;

behavesLike("extremum under any condition", { consistency: "domain" }, (random) => ({
  kind: "extremum",
  which: random.pick(WHICH),
  list: random.list(random.length(2, 4)),
  condition: random.condition(),
}));

behavesLike("narrow extremum", { consistency: "domain" }, (random) => ({
  kind: "extremum",
  which: random.pick(WHICH),
  condition: { op: "eq", operand: random.variable() },
  list: random.list(random.length(2, 4)),
}));

behavesLike("long extremum", { consistency: "bounds", scenarios: 12 }, (random) => ({
  kind: "extremum",
  which: random.pick(WHICH),
  condition: { op: "eq", operand: random.variable(-1, 2) },
  list: random.times(9, (i) => (i < 2 ? random.variable(-1, 2) : random.variable(i % 2, 1 + (i % 2), 2))),
}));

behavesLike("position of an extremum", { consistency: "domain" }, (random) => ({
  kind: "extremumArg",
  which: random.pick(WHICH),
  rank: random.pick(["first", "last", "any"]),
  start: random.integer(-1, 1),
  condition: { op: "eq", operand: random.variable(-1, 4) },
  list: random.list(random.length(2, 4), -2, 2),
}));

behavesLike("position of an extremum under any condition", { consistency: "sound" }, (random) => ({
  kind: "extremumArg",
  which: random.pick(WHICH),
  rank: random.pick(["first", "last", "any"]),
  start: random.integer(-1, 1),
  list: random.list(random.length(2, 4), -2, 2),
  condition: random.condition(-1, 3),
}));

behavesLike(
  "position of an extremum that is one of the items",
  { consistency: "sound", scenarios: 120 },
  (random) => {
    const index = random.declare([[1, 2]]);
    return {
      kind: "extremumArg",
      which: random.pick(WHICH),
      rank: random.pick(["first", "last", "any"]),
      start: 1,
      list: [...random.list(2, 0, 3), index],
      condition: { op: "eq", operand: index },
    };
  },
);
