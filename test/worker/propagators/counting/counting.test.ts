import { behavesLike } from "../../harness/behaves-like.ts";

behavesLike("count of constants", { consistency: "domain" }, (random) => ({
  kind: "count",
  list: random.times(random.length(2, 4), () =>
    random.isAwkward ? random.variable(-2, 3) : random.declare([[-1, random.integer(1, 2)]]),
  ),
  values: random.times(random.length(1, 3), () => random.integer(-2, 3)),
  condition: random.condition(-1, 4),
}));

behavesLike("count of variables, Booleans and large domains", { consistency: "sound" }, (random) => ({
  kind: "count",
  list: random.chance(0.2)
    ? random.times(2, () => random.declare([[-1, 14]]))
    : random.list(random.length(2, 4), 0, random.pick([1, 3]), 3),
  values: random.times(random.length(1, 2), () =>
    random.chance(0.5) ? random.variable(0, 3, 2) : random.integer(0, 2),
  ),
  condition: random.condition(-1, 4),
}));

behavesLike(
  "cardinality with constant bounds",
  { consistency: "domain", specs: ["mac,alldifferent=matching"], scenarios: 80 },
  (random) => {
    const values = [-1, 0, 1, 2, 3].filter(() => random.chance(0.75));
    const bounds = (least: number) => ({
      op: "in" as const,
      ranges: [[least, least + random.integer(0, 2)] as const],
    });
    return {
      kind: "cardinality",
      list: random.list(random.length(3, 6), -1, 3, 3),
      values,
      occurs: values.map(() => bounds(random.pick([0, 0, 1, 1, 2]))),
      closed: random.chance(0.3),
    };
  },
);

behavesLike(
  "cardinality",
  { consistency: "sound", specs: ["paper", "mac,alldifferent=value"], scenarios: 80 },
  (random) => {
    const list = random.list(random.length(2, 4), 0, 3, 3);
    const values = random.times(random.length(2, 3), () =>
      random.chance(0.15) ? random.variable(0, 3, 2) : random.integer(-1, 3),
    );
    const occurs = values.map(() =>
      random.chance(0.5) ? { op: "eq" as const, operand: random.variable(0, 3, 3) } : random.condition(0, 3),
    );
    return { kind: "cardinality", list, values, occurs, closed: random.chance(0.3) };
  },
);
