import { afterAll, beforeAll, describe, expect, it, vi } from "vitest";
import type { Racer, RaceObserver } from "../../../coordinator/race/race.ts";
import { findViolation } from "../../../shared/model/checker/index.ts";
import { apply, variable } from "../../../shared/model/expression.ts";
import { InputError } from "../../../shared/model/input-error.ts";
import type { ModelData } from "../../../shared/model/model.ts";
import { relativeGap } from "../../../shared/protocol/gap.ts";
import { PART_SPEC } from "../../../shared/protocol/part.ts";
import type { RaceRequest } from "../../../shared/protocol/request.ts";
import type { RaceResult, Standing } from "../../../shared/protocol/result.ts";
import { MOST_VARIABLES_LISTED } from "../../../shared/protocol/split.ts";
import { HANG_MS, PATIENTLY } from "../../support/patience.ts";
import {
  endlessOptimisation,
  endlessSearch,
  knapsack,
  overflowing,
  queens,
  staircase,
  unconstrained,
} from "../../support/race-models.ts";
import { warmUp } from "../../support/warm-up.ts";

const SLOTS = 2;

const exactly = (...members: string[]) => ({ members, endless: false });
const outcomesOf = ({ attempts }: RaceResult) => attempts.map(({ outcome }) => outcome).sort();

function expectSolves(model: ModelData, { assignment }: RaceResult) {
  expect(findViolation(model, assignment!)).toBeUndefined();
}

/** What every transport must do alike. `open` gives a racer with that many slots, which the suite closes. */
export function behavesLikeARace(name: string, open: (slots: number) => Promise<Racer>) {
  describe(name, () => {
    let racer: Racer;
    beforeAll(async () => void (racer = await open(SLOTS)));
    afterAll(() => racer.close());

    const start = (model: ModelData, request: Partial<RaceRequest> = {}, observer?: RaceObserver) =>
      racer.start(
        model,
        { lineup: exactly("mac", "paper"), goal: {}, startedAt: Date.now(), ...request },
        observer,
      );

    /** Runs a race until its standing meets a condition, and then cancels it. */
    function cancelledWhen(
      model: ModelData,
      request: Partial<RaceRequest>,
      condition: (standing: Standing) => boolean,
    ) {
      const race = start(model, request, { onProgress: (standing) => condition(standing) && race.cancel() });
      return race.result;
    }

    async function enumerate(model: ModelData, limit?: number) {
      const seen: string[] = [];
      const onEnumerated = (solutions: readonly Int32Array[]) =>
        solutions.forEach((values) => seen.push(values.join()));
      return {
        seen,
        result: await start(model, { goal: { enumeration: { deliver: true, limit } } }, { onEnumerated })
          .result,
      };
    }

    it("gives a solution, one winner, and every attempt's outcome", async () => {
      const result = await start(queens(6)).result;
      expect(result).toMatchObject({ status: "SAT", solutionCount: 1, complete: false });
      expectSolves(queens(6), result);
      expect(outcomesOf(result)).toEqual(["cancelled", "won"]);
      const winner = result.attempts.find(({ outcome }) => outcome === "won")!;
      expect(result.winner).toBe(winner.config);
      expect(winner.nodes).toBeGreaterThan(0);
      expect(Object.keys(winner.domains!).sort()).toEqual(["BVar", "LVar", "RVar", "SVar"]);
    });

    it("proves that there is no solution", async () => {
      const result = await start(queens(3)).result;
      expect(result).toMatchObject({ status: "UNSAT", solutionCount: 0, complete: true });
      expect(result).not.toHaveProperty("assignment");
      expect(outcomesOf(result)).toEqual(["cancelled", "won"]);
    });

    it("proves an optimum, and tells of each improvement in order", async () => {
      const costs: number[] = [];
      const result = await start(knapsack(), {}, { onImprovement: ({ cost }) => costs.push(cost![0]) })
        .result;
      expect(result).toMatchObject({ status: "OPTIMAL", objective: 23, bound: 23, complete: true });
      expectSolves(knapsack(), result);
      expect(costs).toEqual([...new Set(costs)].sort((a, b) => b - a));
      expect(costs.at(-1)).toBe(-23);
    });

    it("lets the winner of a race that shares nothing be replayed alone", async () => {
      const worth = queens(8).variables.map((_, row) => apply("mul", ((row * row) % 7) + 1, variable(row)));
      const model: ModelData = {
        ...queens(8),
        objective: { sense: "maximize", levels: [apply("add", ...worth)] },
      };
      const runOf = ({ status, assignment, winner, attempts }: RaceResult) => {
        const { nodes, failures, restarts } = attempts.find(({ outcome }) => outcome === "won")!;
        return { status, assignment, winner, nodes, failures, restarts };
      };
      const lineup = exactly("mac,learning=on,ties=random,seed=1", "mac,learning=on,ties=random,seed=2");
      const race = runOf(await start(model, { lineup, goal: { share: false } }).result);
      expect(race.status).toBe("OPTIMAL");
      expect(race.failures).toBeGreaterThan(30);
      expect(runOf(await start(model, { lineup: exactly(race.winner!) }).result)).toEqual(race);
    });

    it("fills its slots from a portfolio, with no two members alike", async () => {
      const lineup = { members: ["paper"], endless: true, seed: 5 };
      const isFull = ({ attempts }: Standing) => attempts.filter(({ nodes }) => nodes > 0).length >= SLOTS;
      const { attempts } = await cancelledWhen(endlessSearch(), { lineup }, isFull);
      expect(attempts[0].config).toBe("paper,seed=5");
      expect(new Set(attempts.map(({ config }) => config)).size).toBe(SLOTS);
    });

    it("tries subproblems on its last slot when a portfolio stalls", async () => {
      const lineup = { members: ["mac"], endless: true };
      const hasSplit = ({ attempts }: Standing) => attempts.some(({ subproblems = 0 }) => subproblems > 0);
      const { status, attempts } = await cancelledWhen(endlessSearch(), { lineup }, hasSplit);
      expect(status).toBe("UNKNOWN");
      expect(attempts.at(-1)).toMatchObject({ config: PART_SPEC, outcome: "cancelled" });
    });

    it("credits the split with its best solution when the race is cut short", async () => {
      const lineup = { members: ["mac"], endless: true };
      const goal = { eagerSplit: { slots: SLOTS, nodes: 100 } };
      await warmUp(racer, SLOTS);
      const finders = new Set<string>();
      const race = start(
        endlessOptimisation(),
        { lineup, goal },
        {
          onImprovement(_, finder) {
            finders.add(finder);
            race.cancel();
          },
        },
      );
      expect(await race.result).toMatchObject({ status: "SAT", complete: false, winner: PART_SPEC });
      expect([...finders]).toEqual([PART_SPEC]);
    });

    it("gives every configuration a turn when there are more than slots", async () => {
      const lineup = exactly(...[1, 2, 3, 4, 5].map((seed) => `mac,seed=${seed}`));
      const allHaveRun = ({ attempts }: Standing) =>
        attempts.length === 5 && attempts.every(({ nodes }) => nodes > 0);
      const result = await cancelledWhen(endlessSearch(), { lineup }, allHaveRun);
      expect(result.status).toBe("UNKNOWN");
      expect(outcomesOf(result)).toEqual(Array(5).fill("cancelled"));
    });

    it("gives the best so far when cancelled, and then serves another race", async () => {
      const result = await cancelledWhen(endlessOptimisation(), {}, ({ best }) => best !== undefined);
      expect(result).toMatchObject({ status: "SAT", complete: false });
      expectSolves(endlessOptimisation(), result);
      expect(outcomesOf(result)).toEqual(["cancelled", "cancelled"]);
      expect((await start(queens(5)).result).status).toBe("SAT");
    });

    it("can be cancelled before it has begun", async () => {
      const race = start(endlessSearch());
      race.cancel();
      expect(await race.result).toMatchObject({ status: "UNKNOWN", complete: false });
    });

    it("ends at its deadline", async () => {
      const result = await start(endlessSearch(), { deadline: Date.now() + 300 }).result;
      expect(result).toMatchObject({ status: "UNKNOWN", complete: false, solutionCount: 0 });
    });

    it("proves nothing at a failure limit, and replays exactly", async () => {
      const run = () => start(endlessSearch(), { goal: { failureLimit: 300 } }).result;
      const [first, second] = [await run(), await run()];
      expect(first).toMatchObject({ status: "UNKNOWN", complete: false });
      expect(outcomesOf(first)).toEqual(["limit", "limit"]);
      expect(second.attempts.map(({ nodes }) => nodes)).toEqual(first.attempts.map(({ nodes }) => nodes));
    });

    it("stops at a target", async () => {
      const result = await start(endlessOptimisation(), { goal: { target: 1000 } }).result;
      expect(result).toMatchObject({ status: "SAT", complete: false });
      expect(result.objective).toBeGreaterThanOrEqual(1000);
      expect(outcomesOf(result)).toEqual(["cancelled", "won"]);
    });

    it("tells of a bound while it searches undisturbed, with no solution", async () => {
      const objective = { sense: "maximize", levels: [apply("add", variable(0), variable(1), 5)] } as const;
      const request = { lineup: exactly("paper-no-restarts") };
      const result = await cancelledWhen(
        { ...endlessSearch(), objective },
        request,
        ({ bound }) => bound === -7,
      );
      expect(result).toMatchObject({ status: "UNKNOWN", bound: 7 });
    });

    it("has no bound without an objective, without any solution, or when enumerating", async () => {
      const races = [
        start(queens(5)),
        start({ ...queens(3), objective: { sense: "minimize", levels: [variable(0)] } }),
        start(knapsack(), { goal: { enumeration: { deliver: false } } }),
      ];
      for (const { result } of races) expect(await result).not.toHaveProperty("bound");
    });

    it.each(["maximize", "minimize"] as const)("stops within a gap, asked to %s", async (sense) => {
      const model = endlessOptimisation();
      const sign = sense === "maximize" ? 1 : -1;
      const objective = { sense, levels: [apply("mul", sign, model.objective!.levels[0])] };
      const result = await start({ ...model, objective }, { goal: { gap: 1.5 } }).result;
      expect(result).toMatchObject({ status: "SAT", complete: false });
      expect(sign * result.bound!).toBeGreaterThan(sign * Number(result.objective));
      expect(relativeGap(Number(result.objective), result.bound!)).toBeLessThanOrEqual(1.5);
      expect(outcomesOf(result)).toEqual(["cancelled", "won"]);
    });

    it("replays a lone attempt that stops within a gap", async () => {
      const run = () => start(staircase(), { lineup: exactly("paper"), goal: { gap: 199_999 } }).result;
      const [first, second] = [await run(), await run()];
      expect(first).toMatchObject({ status: "SAT", bound: 10 ** 9 });
      expect(second.objective).toBe(first.objective);
    });

    it("is optimal once a solution meets the bound, but not on the first of two levels", async () => {
      const request = { lineup: exactly("paper"), goal: { gap: 0 } };
      const minimising = (...levels) =>
        start({ ...unconstrained(2, 9), objective: { sense: "minimize", levels } }, request).result;
      expect(await minimising(variable(0))).toMatchObject({
        status: "OPTIMAL",
        bound: 0,
        complete: true,
        stats: { failures: 0 },
      });
      expect(await minimising(variable(0), apply("sub", 0, variable(1)))).toMatchObject({
        status: "SAT",
        objective: [0, 0],
        bound: 0,
        complete: false,
      });
    });

    it("keeps the last of a flood of improvements", async () => {
      const result = await start(staircase(), { lineup: exactly("paper"), goal: { target: 20_000 } }).result;
      expect(result.objective).toBeGreaterThanOrEqual(20_000);
    });

    it("refuses a model that no attempt can compile, naming its file", async () => {
      const error = await start(overflowing(), {
        file: "wide.xml",
        deadline: Date.now() + HANG_MS,
      }).result.catch((error: unknown) => error);
      expect(error).toBeInstanceOf(InputError);
      expect(error).toMatchObject({ place: { file: "wide.xml" } });
    });

    it("keeps races that run at once apart", async () => {
      const results = await Promise.all(
        [queens(3), knapsack(), queens(5)].map((model) => start(model).result),
      );
      expect(results.map(({ status }) => status)).toEqual(["UNSAT", "OPTIMAL", "SAT"]);
    });

    it("counts solutions without adding up the attempts' counts", async () => {
      const goal = { enumeration: { deliver: false } };
      expect(await start(queens(5), { goal }).result).toMatchObject({
        status: "SAT",
        solutionCount: 10,
        complete: true,
      });
      expect(await start(queens(3), { goal }).result).toMatchObject({
        status: "UNSAT",
        solutionCount: 0,
        complete: true,
      });
    });

    it("delivers every solution once", async () => {
      const { seen, result } = await enumerate(unconstrained(4, 11));
      expect([seen.length, new Set(seen).size]).toEqual([12 ** 4, 12 ** 4]);
      expect(result).toMatchObject({ status: "SAT", solutionCount: 12 ** 4, complete: true });
    });

    it("leaves the listing of a large model to a member", async () => {
      const request = {
        lineup: { members: ["mac"], endless: true },
        goal: { enumeration: { deliver: true } },
      };
      const { attempts, winner } = await start(unconstrained(MOST_VARIABLES_LISTED + 1, 0), request).result;
      expect([attempts.length, winner]).toEqual([SLOTS, expect.not.stringContaining(PART_SPEC)]);
    });

    it("lists what a stint has found, though the next values are hard to complete", async () => {
      // Below the last value of the switch every sum is 0. At it, the rest is the endless search.
      const last = 120;
      const { variables, constraints } = endlessSearch();
      const switched = constraints.flatMap((row) => {
        if (row.kind !== "sum" || !("operand" in row.condition)) return [];
        const operand = apply("mul", row.condition.operand, apply("eq", variable(variables.length), last));
        return { ...row, condition: { ...row.condition, operand } };
      });
      const model: ModelData = {
        version: 1,
        variables: [...variables, { name: "switch", domain: [[0, last]] }],
        constraints: switched,
        projection: [variables.length],
      };
      const goal = { enumeration: { deliver: true }, eagerSplit: { slots: SLOTS, nodes: 100 } };
      const lineup = { members: ["mac"], endless: true };
      const request = { lineup, goal, deadline: Date.now() + HANG_MS };
      const result = await cancelledWhen(model, request, ({ solutionCount }) => solutionCount === last);
      expect(result.solutionCount).toBe(last);
    });

    it("delivers no more solutions than were asked for", async () => {
      const { seen, result } = await enumerate(unconstrained(20, 9), 7);
      expect([seen.length, new Set(seen).size]).toEqual([7, 7]);
      expect(result).toMatchObject({ status: "SAT", solutionCount: 7, complete: false });
    });

    it("delivers nothing more while the reader is busy, and can still be cancelled", async () => {
      const onEnumerated = vi.fn(() => new Promise<void>(() => {}));
      let ticks = 0;
      const onProgress = () => (ticks += onEnumerated.mock.calls.length);
      const race = start(
        unconstrained(20, 9),
        { goal: { enumeration: { deliver: true } } },
        { onEnumerated, onProgress },
      );
      await vi.waitUntil(() => ticks >= 2, PATIENTLY);
      race.cancel();
      expect(await race.result).toMatchObject({ status: "SAT", complete: false });
      expect(onEnumerated).toHaveBeenCalledOnce();
    });
  });
}
