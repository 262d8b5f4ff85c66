import { expect, it } from "vitest";
import { Store } from "../../../../worker/engine/store.ts";
import { Profile } from "../../../../worker/propagators/scheduling/profile.ts";
import { Scenario } from "../../harness/scenario.ts";

it("a profile has a step for each edge of a compulsory part, whether few parts change or many", () => {
  const random = new Scenario(1, false);
  const store = new Store();
  const tasks = random.times(12, () => ({
    start: store.newVariable([[0, 20]]),
    length: store.newVariable([[3, 12]]),
    height: store.newVariable([[0, 5]]),
  }));
  const profile = new Profile(tasks);
  for (let turn = 0; turn < 600; turn++) {
    if (store.depth > 0 && random.chance(0.2))
      for (let levels = random.integer(1, store.depth); levels > 0; levels--) store.popLevel();
    store.pushLevel();
    for (let changes = random.pick([1, 3, 40]); changes > 0; changes--) {
      const x = random.pick(Object.values(random.pick(tasks)));
      const value = random.integer(store.min(x), store.max(x));
      if (random.chance(0.5)) store.setMin(x, value);
      else store.setMax(x, value);
    }
    store.propagate();
    profile.read(store);

    const parts = tasks
      .map(({ start, length, height }) => ({
        from: store.max(start),
        to: store.min(start) + store.min(length),
        height: store.min(height),
      }))
      .filter(({ from, to }) => from < to);
    const times = [-Infinity, ...new Set(parts.flatMap(({ from, to }) => [from, to]))].sort((a, b) => a - b);
    const loads = times.map((time) =>
      parts.reduce((load, { from, to, height }) => load + (from <= time && time < to ? height : 0), 0),
    );
    expect([...profile.times.subarray(0, profile.stepCount + 1)]).toEqual([...times, Infinity]);
    expect([...profile.loads.subarray(0, profile.stepCount)]).toEqual(loads);
    expect(profile.highestStep).toBe(loads.indexOf(Math.max(...loads)));
  }
});
