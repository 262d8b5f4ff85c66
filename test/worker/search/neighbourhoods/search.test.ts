import { expect, it } from "vitest";
import { apply } from "../../../../shared/model/expression.ts";
import { Store } from "../../../../worker/engine/store.ts";
import { equals } from "../../../../worker/search/claim.ts";
import { NeighbourhoodSearch } from "../../../../worker/search/neighbourhoods/neighbourhood-search.ts";
import type { Neighbourhood } from "../../../../worker/search/neighbourhoods/neighbourhood.ts";
import { SlotPrecedences } from "../../../../worker/search/neighbourhoods/slot-precedences.ts";
import { inOrder, type Episode } from "../../../../worker/search/tactics/tactic.ts";
import { inContext, SCALE } from "../../harness/behaves-like.ts";
import { checkExplanationsIn } from "../../harness/explanations.ts";
import { Scenario } from "../../harness/scenario.ts";
import { runAttempt } from "../../harness/solving.ts";
import { minimising, path, total, workshop } from "./models.ts";

const BEST = new Int32Array(0);

function started(store: Store, kinds: Neighbourhood[]) {
  const search = new NeighbourhoodSearch(store, undefined, () => kinds);
  search.onImprovement(BEST);
  search.plan();
  return search;
}

/** A kind that keeps nothing, and notes each size that it is asked for. */
function probe() {
  const counts: number[] = [];
  return { counts, population: 1000, keep: (_: unknown, count: number) => (counts.push(count), inOrder([])) };
}

const refute = (episode: Episode) => episode.onRefuted?.(() => []);

it.each([30, 700])("settles on the size, here %i, that can just be searched", (limit) => {
  const kind = probe();
  const search = started(new Store(), [kind]);
  for (let turn = 0; turn < 100; turn++) {
    const episode = search.plan()!;
    if (kind.counts.at(-1)! <= limit) refute(episode);
    else episode.onCutoff?.();
  }
  for (const count of kind.counts.slice(-10)) expect(Math.abs(count / limit - 1)).toBeLessThan(0.2);
});

it("picks most often the kind that pays, and still tries the other", () => {
  const [barren, fertile] = [probe(), probe()];
  const search = started(new Store(), [barren, fertile]);
  for (let turn = 0; turn < 300; turn++) {
    const before = fertile.counts.length;
    const episode = search.plan()!;
    if (fertile.counts.length > before && before % 3 === 0) {
      episode.onSolution?.();
      search.onImprovement(BEST);
    } else episode.onCutoff?.();
  }
  expect(fertile.counts.length).toBeGreaterThan(4 * barren.counts.length);
  expect(barren.counts.length).toBeGreaterThan(10);
});

it("skips a claim that is refuted, and goes back to a neighbourhood only if it gave the best solution", () => {
  const store = new Store();
  const [x, y] = [store.newVariable([[0, 3]]), store.newVariable([[0, 3]])];
  const keep = (best: Int32Array) => inOrder([equals(x, 4), equals(y, best[0] ?? 1)]);
  const search = started(store, [{ population: 9, keep }]);
  const solveWith = (...solutions: number[]) => {
    const episode = search.plan()!;
    const claim = episode.nextAssumption();
    episode.onSolution?.();
    for (const value of solutions) search.onImprovement(Int32Array.of(value));
    return claim;
  };
  expect([solveWith(2), solveWith(2, 3), solveWith()]).toEqual([equals(y, 1), equals(y, 1), equals(y, 3)]);
});

it("explains the precedences that slots name", () => {
  for (let seed = 0; seed < 14 * SCALE; seed++) {
    const random = new Scenario(seed, false);
    const store = new Store();
    const operand = (min: number, max: number) => ({ x: store.newVariable([[min, max]]), expr: 0 });
    const activities = random.times(3, (i) => ({
      start: operand(0, 3),
      length: i === 0 ? operand(0, 2) : operand(i, i),
      slots: i === 0 ? [] : [store.newVariable([[0, 3]])],
    }));
    const gate = store.newVariable([[seed % 2, 1]]);
    store.post(new SlotPrecedences(store, { activities, resources: [], gate }));
    expect(checkExplanationsIn(store, random, 30)).toEqual([]);
  }
});

it("proves the optimum of a schedule with neighbourhoods alone, and in rotation", () => {
  for (let seed = 0; seed < 3 * SCALE; seed++) {
    const model = workshop(seed);
    const { end } = runAttempt(model, "learning");
    for (const spec of ["learning,lns=on", "mac,lns=on", "learning,lns=on,switching=on,objective=cores"])
      inContext(model, spec, () => expect(runAttempt(model, spec).end).toEqual(end));
  }
});

it("lowers the cost of a long, loose model further than complete search does", () => {
  const model = minimising(50, 3, (x, random) => ({
    constraints: path(x),
    levels: [total(x.map((each) => apply("mul", each, random.integer(-50, 50) * 2 ** 30)))],
  }));
  const reached = (spec: string) =>
    runAttempt(model, `learning,values=min,${spec}`, { failureLimit: 400 }).solutions.at(-1)!.cost![0];
  expect(reached("lns=on")).toBeLessThan(reached("lns=off"));
});
