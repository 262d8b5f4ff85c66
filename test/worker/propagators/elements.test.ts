import type { Condition, Constraint } from "../../../shared/model/constraint.ts";
import { apply, type Expr } from "../../../shared/model/expression.ts";
import { behavesLike } from "../harness/behaves-like.ts";
import type { Scenario } from "../harness/scenario.ts";

const equalTo = (operand: Expr): Condition => ({ op: "eq", operand });
const constants = (random: Scenario, count: number, min = -3, max = 4) =>
  random.times(count, () => random.integer(min, max));

function element(random: Scenario, list: Expr[], condition: Condition) {
  const start = random.integer(-2, 2);
  const index = random.variable(start - 1, start + list.length, 8);
  return { kind: "element" as const, list, start, index, condition };
}

function matrix(random: Scenario, height: number, row: () => Expr[], condition: Condition): Constraint {
  const [rowStart, columnStart] = constants(random, 2, -1, 1);
  const cells = random.times(height, row);
  return {
    kind: "elementMatrix",
    matrix: cells,
    rowStart,
    row: random.variable(rowStart - 1, rowStart + height, 12),
    columnStart,
    column: random.variable(columnStart - 1, columnStart + (cells[0]?.length ?? 0), 12),
    condition,
  };
}

behavesLike("element of constants", { consistency: "domain" }, (random) =>
  element(random, constants(random, random.length(3, 8)), random.condition()),
);

behavesLike("element of many constants", { consistency: "domain" }, (random) => ({
  kind: "element",
  list: constants(random, 90, 0, 5).map((value) => 40 * value),
  start: 1,
  index: random.fresh(0, 100, 70),
  condition: equalTo(random.declare([[0, 120]])),
}));

behavesLike("element of variables", { consistency: "domain" }, (random) =>
  element(random, random.list(random.length(2, 4), -2, 3, 3), random.condition(-2, 3)),
);

behavesLike("element of variables with one layout", { consistency: "domain" }, (random) =>
  element(
    random,
    random.times(3, () => random.declare([[1, 3]])),
    equalTo(random.declare([[1, 3]])),
  ),
);

behavesLike("element of sparse variables", { consistency: "domain" }, (random) => {
  const sparse = () =>
    random.declare([0, 33, 70, 900].filter((_, i) => i === 1 || random.chance(0.6)).map((v) => [v, v]));
  return element(random, [sparse(), 70, sparse(), random.variable(30, 36)], equalTo(sparse()));
});

behavesLike("matrix of constants", { consistency: "domain" }, (random) => {
  const width = random.length(2, 10);
  return matrix(random, random.length(2, 10), () => constants(random, width, 0, 4), random.condition(0, 4));
});

behavesLike("matrix of variables", { consistency: "domain" }, (random) => {
  const condition = random.condition(0, 2);
  const cell = () => (random.chance(0.4) ? random.integer(0, 2) : random.variable(0, 2, 2));
  return matrix(random, 2, () => random.times(3, cell), condition);
});

behavesLike("element at a computed index", { consistency: "sound" }, (random) => {
  const index = apply(
    "add",
    ...random.times(random.integer(1, 3), () => apply("mul", random.integer(-2, 3), random.variable(-1, 2))),
  );
  const list = random.times(6, () => (random.chance(0.8) ? random.integer(0, 3) : random.variable(0, 3, 2)));
  return { kind: "element", list, start: random.integer(-2, 1), index, condition: random.condition(0, 3) };
});

behavesLike("equal lookups under two conditions", { consistency: "domain" }, (random) => {
  const first = element(random, random.list(3, 0, 3, 3), random.condition(0, 3));
  return [first, { ...first, list: [...first.list], condition: random.condition(0, 3) }];
});

behavesLike("element of constants beyond 32 bits", { consistency: "sound", scenarios: 10 }, (random) =>
  element(random, [2 ** 40, ...constants(random, 3)], random.condition()),
);

behavesLike("channel", { consistency: "sound" }, (random) => {
  const length = random.length(2, 3);
  const [start, inverseStart] = constants(random, 2, -1, 1);
  const longer = length + random.pick([0, 0, 1]);
  const list = random.list(length, inverseStart, inverseStart + longer, 4);
  const inverse = random.list(longer, start - 1, start + length, 4);
  return { kind: "channel", list, start, inverse, inverseStart };
});

behavesLike("channel of one list", { consistency: "sound" }, (random) => {
  const list = random.list(random.length(3, 5), 1, 5);
  return { kind: "channel", list, start: 1, inverse: list, inverseStart: 1 };
});
