import { describe, expect, it } from "vitest";
import { STAR, type Constraint } from "../../../shared/model/constraint.ts";
import { apply, type Expr } from "../../../shared/model/expression.ts";
import { rangesOf } from "../../../shared/model/ranges.ts";
import { inContext, SCALE } from "../harness/behaves-like.ts";
import { checkExplanations } from "../harness/explanations.ts";
import { intension, Scenario } from "../harness/scenario.ts";

const SCENARIOS = 8;
const TURNS = 40;

/** On models with several words to a domain, or longer lists, every reason is sound and none is the generic one. */
function explains(name: string, specs: string[], build: (random: Scenario) => Constraint) {
  it(name, () => {
    for (let seed = 0; seed < SCENARIOS * SCALE; seed++) {
      const random = new Scenario(seed, false);
      const model = random.model(build(random));
      for (const spec of specs)
        inContext(model, spec, () => expect(checkExplanations(model, spec, random, TURNS)).toEqual([]));
    }
  });
}

const PLAIN = ["mac"];

const upTo = (random: Scenario, max: number) => random.declare([[0, max]]);
const equalTo = (operand: Expr) => ({ op: "eq" as const, operand });
const scattered = (random: Scenario, count: number, max: number) =>
  random.declare(rangesOf(random.times(count, () => random.integer(0, max))));

function table(random: Scenario, maxima: number[], rows: number, supports: boolean, stars = 0): Constraint {
  const row = () => maxima.map((max) => (random.chance(stars) ? STAR : random.integer(0, max)));
  const tuples = Int32Array.from(random.times(rows, row).flat());
  return { kind: "extension", list: maxima.map((max) => upTo(random, max)), tuples, supports };
}

describe("the reasons of lookups", () => {
  explains("a constant list with a wide result", PLAIN, (random) => ({
    kind: "element",
    list: random.times(70, () => 7 * random.integer(0, 50)),
    start: 0,
    index: upTo(random, 69),
    condition: equalTo(upTo(random, 400)),
  }));

  explains("a constant matrix", PLAIN, (random) => ({
    kind: "elementMatrix",
    matrix: random.times(6, () => random.times(35, () => random.integer(0, 45))),
    rowStart: 0,
    row: upTo(random, 5),
    columnStart: 0,
    column: upTo(random, 34),
    condition: equalTo(upTo(random, 40)),
  }));

  explains("sparse items", PLAIN, (random) => ({
    kind: "element",
    list: random.times(3, () => scattered(random, 8, 40)),
    start: 0,
    index: upTo(random, 2),
    condition: equalTo(scattered(random, 30, 40)),
  }));

  explains("items and a result without bits", ["mac,range-size=1"], (random) => ({
    kind: "element",
    list: random.times(3, (i) => random.declare([[400 * i, 400 * i + 5]])),
    start: 0,
    index: upTo(random, 2),
    condition: equalTo(upTo(random, 900)),
  }));

  explains("a channel", PLAIN, (random) => {
    const [list, inverse] = random.times(2, () => random.times(5, () => upTo(random, 4)));
    return { kind: "channel", list, start: 0, inverse, inverseStart: 0 };
  });

  explains("the position of an extremum", PLAIN, (random) => ({
    kind: "extremumArg",
    which: random.pick(["min", "max"]),
    rank: random.pick(["first", "last", "any"]),
    start: 0,
    list: random.times(4, () => upTo(random, 5)),
    condition: equalTo(upTo(random, 3)),
  }));
});

describe("the reasons of tables", () => {
  const specs = ["mac", "paper"];
  explains("a binary relation", PLAIN, (random) => table(random, [40, 70], 150, true));
  explains("supports", specs, (random) => table(random, [3, 40, 4, 2], 90, true));
  explains("supports with stars", specs, (random) => table(random, [3, 35, 3, 2], 25, true, 0.15));
  explains("conflicts", specs, (random) => table(random, [3, 33, 3], 900, false));
  explains("many columns", PLAIN, (random) => table(random, Array<number>(8).fill(9), 9, true));
  explains("a predicate that is kept whole", ["paper"], (random) => {
    const [x, y, z] = random.times(3, () => upTo(random, 6));
    return intension(apply("eq", apply("mod", apply("mul", x, y), 7), z));
  });
});

describe("the reasons of sequences", () => {
  explains("a deterministic automaton", PLAIN, (random) => {
    const moves = random.times(5, (state) =>
      random.times(3, (value) => [state, value, random.integer(0, 4)]),
    );
    const transitions = Int32Array.from(
      moves.flatMap((each) => each.filter(() => random.chance(0.7))).flat(),
    );
    const list = random.times(8, () => upTo(random, 2));
    return { kind: "regular", list, stateCount: 5, transitions, start: 0, finals: [1, 2] };
  });

  explains("an automaton whose causes lie far away", PLAIN, (random) => {
    const list = random.times(30, (i) => upTo(random, i % 7 === 0 ? 2 : 0));
    const moves = random.times(5, (sum) => random.times(3, (value) => [sum, value, (sum + value) % 5]));
    const transitions = Int32Array.from(moves.flat(2));
    return { kind: "regular", list, stateCount: 5, transitions, start: 0, finals: [random.integer(0, 4)] };
  });

  explains("a lexicographic order", PLAIN, (random) => ({
    kind: "lex",
    lists: random.times(2, () => random.times(4, (i) => upTo(random, i === 1 ? 3 : 1))),
    strict: random.chance(0.5),
  }));

  explains("precedences whose first value lies between the others", PLAIN, (random) => {
    const early = [
      [1, 9],
      [0, 9],
    ].map((values) => random.declare(rangesOf(values)));
    const list = [...early, ...random.times(2, () => upTo(random, 2))];
    return { kind: "precedence", list, values: [1, 0, 2], covered: false };
  });

  explains("a chain of precedences", PLAIN, (random) => ({
    kind: "precedence",
    list: random.times(6, () => upTo(random, 4)),
    values: random.pick([
      [0, 1, 2, 3, 4],
      [3, 0, 4, 1],
      [2, 0, 4, 1, 3],
    ]),
    covered: random.chance(0.4),
  }));
});
