import { satisfies } from "../../../shared/model/checker/index.ts";
import { STAR, type Constraint, type ConstraintOf } from "../../../shared/model/constraint.ts";
import { apply } from "../../../shared/model/expression.ts";
import { randomPredicate } from "./expressions.ts";
import type { Mixture } from "./mixture.ts";
import type { Scenario } from "./scenario.ts";

type Kind = Constraint["kind"];
type Generator<K extends Kind> = (mix: Mixture, random: Scenario) => Omit<ConstraintOf<K>, "kind">;

const start = (random: Scenario) => random.pick([0, 0, 1, -1]);

function rows(mix: Mixture, count: number, width: number) {
  return mix.random.times(count, () => mix.list(width));
}

/** Constants, or any items. */
function cells(mix: Mixture, count: number, areConstants: boolean) {
  return areConstants ? mix.random.times(count, () => mix.constant()) : mix.list(count);
}

export const GENERATORS: { [K in Kind]: Generator<K> } = {
  intension: (mix, random) => ({
    predicate: random.pick([
      () => randomPredicate(random, mix.pool, random.integer(1, 3)),
      () => randomPredicate(random, [mix.item(), mix.expression(2), mix.constant()], 2),
      () => apply("eq", mix.expression(2), mix.item()),
      () => apply("iff", randomPredicate(random, mix.pool, 1), mix.item()),
      () => apply(random.pick(["eq", "ne"] as const), ...mix.list(random.pick([2, 2, 3, 4]))),
    ])(),
  }),
  extension: (mix, random) => {
    const list = mix.list(random.integer(1, 4));
    const stars = random.pick([0, 0, 0.3]);
    const cell = () => (random.chance(stars) ? STAR : mix.constant());
    const tuples = Int32Array.from(random.times(list.length * random.length(2, 3 ** list.length), cell));
    return { list, tuples, supports: random.chance(0.6) };
  },
  sum: (mix, random) => {
    const list = mix.list(random.chance(0.3) ? mix.pool.length : undefined);
    return { list, coeffs: mix.amounts(list.length, -3), condition: mix.condition() };
  },
  allDifferent: (mix, random) => ({ list: mix.list(), except: mix.constants(random.pick([0, 2])) }),
  allDifferentLists: (mix, random) => {
    const width = random.length(2, 3);
    const except = random.times(random.integer(0, 2), () => random.times(width, () => mix.constant()));
    return { lists: rows(mix, random.length(2, 4), width), except };
  },
  allEqual: (mix) => ({ list: mix.list(), except: mix.constants(3) }),
  ordered: (mix, random) => {
    const list = mix.list();
    const lengths = mix.amounts(Math.max(0, list.length - 1), -3);
    return { list, lengths, op: random.pick(["lt", "le", "ge", "gt"]) };
  },
  lex: (mix, random) => ({
    lists: rows(mix, random.length(2, 3), random.length(2, 4)),
    strict: random.chance(0.5),
  }),
  precedence: (mix, random) => ({ list: mix.list(), values: mix.constants(4), covered: random.chance(0.3) }),
  regular: (mix, random) => {
    const stateCount = random.integer(1, 4);
    const state = () => random.integer(0, stateCount - 1);
    const moves = random.times(random.integer(5, 30), () => [state(), mix.constant(), state()]);
    const transitions = Int32Array.from(moves.flat());
    return { list: mix.list(), stateCount, transitions, start: state(), finals: random.times(2, state) };
  },
  count: (mix, random) => ({
    list: mix.list(),
    values: cells(mix, random.length(1, 3), random.chance(0.7)),
    condition: mix.condition(),
  }),
  cardinality: (mix, random) => {
    const values = cells(mix, random.length(2, 4), random.chance(0.8));
    const occurs = values.map(() => mix.condition());
    return { list: mix.list(), values, occurs, closed: random.chance(0.2) };
  },
  nValues: (mix, random) => ({
    list: mix.list(),
    except: mix.constants(random.pick([0, 2])),
    condition: mix.condition(),
  }),
  extremum: (mix, random) => ({
    which: random.pick(["min", "max"]),
    list: mix.list(random.length(2, 10)),
    condition: mix.condition(),
  }),
  extremumArg: (mix, random) => ({
    which: random.pick(["min", "max"]),
    list: mix.list(),
    start: start(random),
    rank: random.pick(["first", "last", "any"]),
    condition: mix.condition(),
  }),
  element: (mix, random) => ({
    list: cells(mix, random.length(2, 7), random.chance(0.4)),
    start: start(random),
    index: random.chance(0.7) ? mix.item() : apply("add", apply("mul", 2, mix.item()), mix.item()),
    condition: mix.condition(),
  }),
  elementMatrix: (mix, random) => {
    const [width, areConstants] = [random.length(2, 4), random.chance(0.5)];
    return {
      matrix: random.times(random.length(2, 4), () => cells(mix, width, areConstants)),
      rowStart: start(random),
      row: mix.item(),
      columnStart: start(random),
      column: mix.item(),
      condition: mix.condition(),
    };
  },
  channel: (mix, random) => {
    const list = mix.list(random.integer(1, 3));
    const inverse = random.chance(0.3) ? list : mix.list(list.length + random.integer(0, 2));
    return { list, start: start(random), inverse, inverseStart: start(random) };
  },
  noOverlap: (mix, random) => {
    const [count, dimensions] = [random.length(2, 4), random.pick([1, 1, 2, 2, 3])];
    return {
      origins: rows(mix, count, dimensions),
      lengths: random.times(count, () => mix.amounts(dimensions, random.pick([0, 1, 1]))),
      zeroIgnored: random.chance(0.5),
    };
  },
  cumulative: (mix, random) => {
    const origins = mix.list();
    return {
      origins,
      lengths: mix.amounts(origins.length, 0),
      heights: mix.amounts(origins.length, random.pick([-1, 1, 1])),
      condition: random.chance(0.6) ? { op: "le", operand: mix.amounts(1, 2)[0] } : mix.condition(),
    };
  },
  binPacking: (mix, random) => {
    const list = mix.list();
    const least = random.pick([-1, 0, 1, 1]);
    return {
      list,
      sizes: list.map(() => random.integer(least, 3)),
      start: start(random),
      loads: random.times(random.length(2, 4), () => mix.condition()),
      emptyIgnored: random.chance(0.5),
    };
  },
  circuit: (mix, random) => ({
    list: mix.list(),
    start: start(random),
    size: random.chance(0.3) ? mix.item() : undefined,
  }),
};

const KINDS = [...Object.keys(GENERATORS), ...Array<string>(5).fill("intension")] as Kind[];

/** Nearly always one that the planted values satisfy, since most random models have no solution. */
export function mixedConstraint(mix: Mixture, earlier: readonly Constraint[]): Constraint {
  const { random } = mix;
  const model = earlier.length > 0 && random.chance(0.2) ? random.pick(earlier) : undefined;
  const kind = model?.kind ?? random.pick(KINDS);
  const isPlanted = mix.isLarge || random.chance(0.95);
  for (let tries = 0; tries < 100; tries++) {
    const drawn = { kind, ...GENERATORS[kind](mix, random) } as Constraint;
    const constraint = model ? variantOf(model, drawn, mix) : drawn;
    if (!isPlanted || satisfies(constraint, mix.planted)) return constraint;
  }
  return mixedConstraint(mix, []);
}

/** Keeps an earlier constraint's table, automaton or list, which the compiler will share between the two. */
function variantOf(model: Constraint, drawn: Constraint, mix: Mixture): Constraint {
  if (model.kind === "element" && mix.random.chance(0.5)) return { ...model, index: mix.item() };
  if (model.kind === "elementMatrix" && mix.random.chance(0.5)) return { ...model, row: mix.item() };
  if ("condition" in model && mix.random.chance(0.6)) return { ...model, condition: mix.condition() };
  return "list" in model ? { ...model, list: mix.list(model.list.length) } : drawn;
}
