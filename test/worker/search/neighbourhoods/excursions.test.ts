import { expect, it } from "vitest";
import { costOf, findViolation } from "../../../../shared/model/checker/index.ts";
import { apply } from "../../../../shared/model/expression.ts";
import type { ModelData } from "../../../../shared/model/model.ts";
import { parseSpec } from "../../../../shared/protocol/configuration.ts";
import { compile } from "../../../../worker/compile/compile.ts";
import { Random } from "../../../../worker/engine/random.ts";
import { Store } from "../../../../worker/engine/store.ts";
import { Excursions } from "../../../../worker/search/neighbourhoods/excursions.ts";
import { Rambler, type Spot } from "../../../../worker/search/neighbourhoods/rambler.ts";
import { Thermostat } from "../../../../worker/search/neighbourhoods/thermostat.ts";
import { Stop, type Searcher } from "../../../../worker/search/searcher.ts";
import { SCALE } from "../../harness/behaves-like.ts";
import { bruteForce } from "../../harness/brute-force.ts";
import { minimising, path, total } from "./models.ts";

const NEVER = { isInterrupted: () => false };

const ramblerOn = (model: ModelData) =>
  Rambler.on(model, (configuration) => compile(model, configuration), parseSpec("learning,lns=on"));

/** A small model, and all its solutions, best first. */
function rugged(seed: number) {
  const model = minimising(
    6,
    2,
    (x, random) => ({
      constraints: path(x),
      levels: [total(x.map((each, i) => apply("mul", random.integer(-9, 9), each, x[(i + 2) % 6])))],
    }),
    seed,
  );
  if (seed % 2 === 1) Object.assign(model.objective!, { sense: "maximize" });
  const spots = bruteForce(model)
    .map((values) => Int32Array.from(values))
    .map((values): Spot => ({ values, cost: costOf(model, values)![0] }));
  return { model, spots: spots.sort((a, b) => a.cost - b.cost) };
}

it("walks from the optimum through worse solutions, and back", () => {
  for (let seed = 0; seed < 4 * SCALE; seed++) {
    const { model, spots } = rugged(seed);
    const rambler = ramblerOn(model)!;
    rambler.setOutFrom(spots[0]);
    const costs: number[] = [];
    for (let spot; (spot = rambler.step(15_000, NEVER)); costs.push(spot.cost))
      expect(findViolation(model, spot.values)).toBeUndefined();
    const climb = costs.findIndex((cost) => cost > spots[0].cost);
    expect(climb).toBeGreaterThanOrEqual(0);
    expect(Math.min(...costs.slice(climb))).toBe(spots[0].cost);
  }
});

it("reports only better solutions beside a stalled search, up to the optimum, and leaves it the proof", () => {
  for (let seed = 0; seed < 4 * SCALE; seed++) {
    const { model, spots } = rugged(seed);
    const store = new Store();
    let best = Infinity;
    const stalled = {
      nodes: 0,
      run: (interrupt) => {
        while (!interrupt.isInterrupted()) store.work += 1000;
        return best === spots[0].cost ? Stop.Exhausted : Stop.Interrupted;
      },
      improveOn: (_, [cost]) => {
        expect(cost).toBeLessThan(best);
        best = cost;
      },
    } satisfies Partial<Searcher> as unknown as Searcher;
    const search = new Excursions(stalled, store, () => ramblerOn(model));
    search.improveOn(spots.at(-1)!.values, [spots.at(-1)!.cost]);
    let stop = search.run(NEVER);
    for (; stop === Stop.Solution; stop = search.run(NEVER))
      search.improveOn(search.solution!, costOf(model, search.solution!)!);
    expect([stop, best]).toEqual([Stop.Exhausted, spots[0].cost]);
  }
});

it("sets out from a solution that the escorted search found outside its store", () => {
  const { model, spots } = rugged(0);
  const { values, cost } = spots.at(-1)!;
  const store = new Store();
  const jumping: Pick<Searcher, "nodes" | "run" | "improveOn"> & { solution?: Spot["values"] } = {
    nodes: 0,
    run(interrupt) {
      this.solution = store.work++ === 0 ? values : undefined;
      if (this.solution) return Stop.Solution;
      while (store.work < 1e7 && !interrupt.isInterrupted()) store.work += 1000;
      return store.work < 1e7 ? Stop.Interrupted : Stop.Exhausted;
    },
    improveOn: () => undefined,
  };
  const search = new Excursions(jumping as Searcher, store, () => ramblerOn(model));
  expect(search.run(NEVER)).toBe(Stop.Solution);
  search.improveOn(search.solution!, [cost]);
  expect(search.run(NEVER)).toBe(Stop.Solution);
  expect(costOf(model, search.solution!)![0]).toBeLessThan(cost);
});

it("hires no rambler for a cost of several levels", () => {
  expect(ramblerOn(minimising(3, 2, (x) => ({ constraints: path(x), levels: x })))).toBeUndefined();
});

it.each([3, 1e6])("finds a temperature at which some moves climb a step of %i, but not most", (step) => {
  const thermostat = new Thermostat(new Random(0));
  let climbs = 0;
  for (let move = 0; move < 1000; move++) {
    const hasClimbed = thermostat.allowance() >= step;
    thermostat.record(hasClimbed);
    climbs += Number(hasClimbed);
  }
  expect(climbs).toBeGreaterThan(100);
  expect(climbs).toBeLessThan(400);
});
