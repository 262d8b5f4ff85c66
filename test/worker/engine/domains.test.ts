import { describe, expect, it } from "vitest";
import { rangesOf, valuesOf } from "../../../shared/model/ranges.ts";
import { Event, NO_PROPAGATOR, Priority } from "../../../worker/engine/propagator.ts";
import { Outcome, Store } from "../../../worker/engine/store.ts";
import { Kind, type Var } from "../../../worker/engine/variable.ts";
import { Scenario } from "../harness/scenario.ts";

function storeWith(values: number[], kind: Kind) {
  const store = new Store();
  const x = store.newVariable(rangesOf(values));
  if ((kind === Kind.Bitset || kind === Kind.List) && !store.hasBits(x)) store.giveBits(x, kind);
  return { store, x };
}

function listed(store: Store, x: Var) {
  const positions = new Int32Array(store.size(x));
  store.listPositions(x, positions, 0);
  return Array.from(positions, (position) => store.valueAt(x, position));
}

function expectDomain(store: Store, x: Var, values: number[], probe: number) {
  expect([store.min(x), store.max(x), store.size(x)]).toEqual([values[0], values.at(-1), values.length]);
  expect(valuesOf(store.rangesOf(x)).join()).toBe(values.join());
  expect(store.contains(x, probe)).toBe(values.includes(probe));
  expect(store.next(x, probe)).toBe(values.find((value) => value > probe) ?? probe + 1);
  expect(store.previous(x, probe)).toBe(values.findLast((value) => value < probe) ?? probe - 1);
  if (store.hasBits(x))
    expect(
      listed(store, x)
        .sort((a, b) => a - b)
        .join(),
    ).toBe(values.join());
}

/** Makes one random change, and gives what it should keep and what it answered. */
function change(store: Store, x: Var, random: Scenario, value: number): [(each: number) => boolean, boolean] {
  const last = value + random.integer(0, 40);
  const changes: (() => [(each: number) => boolean, boolean])[] = [
    () => [(each) => each >= value, store.setMin(x, value)],
    () => [(each) => each <= value, store.setMax(x, value)],
    () => [(each) => each === value, store.fix(x, value)],
    () => [(each) => each !== value, store.remove(x, value)],
    () => [(each) => each !== value, store.remove(x, value)],
    () => [(each) => each < value || each > last, store.removeRange(x, value, last)],
  ];
  if (store.hasBits(x)) {
    const [word, mask] = [random.integer(0, store.wordCount(x) - 1), random.integer(-(2 ** 31), 2 ** 31 - 1)];
    const isMasked = (position: number) => position >> 5 === word && (mask & (1 << position)) !== 0;
    changes.push(() => [(each) => !isMasked(store.positionOf(x, each)), store.removeBits(x, word, mask)]);
  }
  return random.pick(changes)();
}

describe.each([
  ["SVar", Kind.Bitset, [5, 100, 5000, 10 ** 9]],
  ["LVar", Kind.List, [5, 100, 5000, 10 ** 9]],
  ["RVar", Kind.Range, [5, 100, 10 ** 9]],
  ["BVar", Kind.Boolean, [1]],
])("%s", (_name, kind, reaches) => {
  it("behaves as a plain set under changes and backtracks", () => {
    for (let seed = 0; seed < 120; seed++) {
      const random = new Scenario(seed, false);
      const reach = random.pick(reaches);
      const draw = () => random.integer(kind === Kind.Boolean ? 0 : -reach, reach);
      const levels = [valuesOf(rangesOf(random.times(random.integer(1, 200), draw)))];
      const { store, x } = storeWith(levels[0], kind);
      const nearby = () => random.pick(levels[0]) + random.integer(-1, 1);
      for (let step = 0; step < 30; step++) {
        if (levels.length > 1 && random.chance(0.3)) {
          store.popLevel();
          levels.pop();
        } else if (random.chance(0.6)) {
          store.pushLevel();
          levels.push(levels.at(-1)!);
        }
        const [keeps, holds] = change(store, x, random, nearby());
        const kept = levels.at(-1)!.filter(keeps);
        expect(holds).toBe(kept.length > 0);
        if (holds) levels[levels.length - 1] = kept;
        expectDomain(store, x, levels.at(-1)!, nearby());
      }
    }
  });
});

describe("an LVar after a backtrack", () => {
  it("has the deleted values at the head of its list", () => {
    const { store, x } = storeWith([1, 2, 3, 4, 5, 6], Kind.List);
    expect(listed(store, x)).toEqual([1, 2, 3, 4, 5, 6]);
    store.pushLevel();
    store.remove(x, 3);
    store.remove(x, 5);
    store.pushLevel();
    store.remove(x, 2);
    store.popLevel();
    expect(listed(store, x)).toEqual([2, 1, 4, 6]);
    store.popLevel();
    expect(listed(store, x)).toEqual([5, 3, 2, 1, 4, 6]);
    expect([store.first(x), store.min(x)]).toEqual([5, 1]);
  });
});

describe("an RVar", () => {
  it("holds every 32-bit value, and a hole among them", () => {
    const store = new Store();
    const x = store.newVariable([[-(2 ** 31 - 1), 2 ** 31 - 1]]);
    store.removeRange(x, -5, 5);
    expect([store.size(x), store.next(x, -6)]).toEqual([2 ** 32 - 12, 6]);
    expect(store.setMin(x, 2 ** 40)).toBe(false);
  });
});

describe("the change log", () => {
  it("gives each change its propagator and detail", () => {
    const { store, x } = storeWith([1, 2, 3, 4], Kind.Bitset);
    const id = store.post({
      priority: Priority.Constant,
      subscribe: (watch) => watch(x, Event.Max),
      propagate: () => store.setMin(x, 2, 77),
    });
    store.setMax(x, 3);
    expect(store.propagate()).toBe(Outcome.Consistent);
    const { log } = store;
    const entries = [0, 1].map((at) => [log.variable(at), log.cause(at), log.detail(at)]);
    expect(entries).toEqual([
      [x, NO_PROPAGATOR, 0],
      [x, id, 77],
    ]);
  });

  it("stays bounded while one bound moves millions of times", () => {
    const store = new Store();
    const [x, y] = [store.newVariable([[0, 10 ** 9]]), store.newVariable([[0, 9]])];
    store.setMin(y, 1);
    for (let min = 1; min < 2_200_000; min++) store.setMin(x, min);
    expect(store.log.length).toBeLessThan(200_000);
    expect([store.log.variable(0), store.log.variable(1)]).toEqual([y, x]);
  });
});
