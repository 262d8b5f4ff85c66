import { describe, expect, it } from "vitest";
import { count, InputError, Model, sum } from "../../../coordinator/library/index.ts";
import { arePeaceful, endlessListing, endlessOptimisation, knapsack, queens } from "./models.ts";

async function all(stream) {
  const seen = [];
  for await (const solution of stream) seen.push(solution);
  return seen;
}

/** What the library does alike wherever the race runs. `placement` is the options that say where. */
export function behavesLikeTheLibrary(name: string, library, placement = {}) {
  const [solve, solutions, countSolutions] = ["solve", "solutions", "countSolutions"].map(
    (call) => (model, options?) => library[call](model, { ...placement, ...options }),
  );

  describe(name, () => {
    it("gives the values of variables, expressions, names and matrices", async () => {
      const { model, q } = queens(8);
      const { status, value, values, solution } = await solve(model);
      const columns = values(q);
      expect([status, arePeaceful(columns)]).toEqual(["SAT", true]);
      expect([value(sum(q)), value(q[0].lt(8)), value("q[3]")]).toEqual([28, 1, columns[3]]);
      expect(values([q.slice(0, 2), q.slice(2, 4)])).toEqual([columns.slice(0, 2), columns.slice(2, 4)]);
      expect(Object.values(solution)).toEqual(columns);
    });

    it("proves that there is no solution, and then has no values", async () => {
      const { model, q } = queens(3);
      const result = await solve(model);
      expect(structuredClone(result)).toMatchObject({ status: "UNSAT", complete: true });
      expect(() => result.values(q)).toThrow("the result is UNSAT");
    });

    it("proves an optimum, and tells of improvements on the way", async () => {
      const { model, taken, worth } = knapsack();
      const heard = [];
      const result = await solve(model, { onSolution: (s) => heard.push([s.objective, s.value(worth)]) });
      expect(result).toMatchObject({ status: "OPTIMAL", objective: 21, bound: 21 });
      expect(result.values(taken)).toEqual([0, 1, 1, 1, 0]);
      expect(heard.at(-1)).toEqual([21, 21]);
      expect(heard.every(([objective], i) => i === 0 || objective > heard[i - 1][0])).toBe(true);
    });

    it("stops within a gap, and gives the bound with each solution", async () => {
      const bounds = [];
      const result = await solve(knapsack().model, {
        gap: 100,
        onSolution: ({ bound }) => bounds.push(bound),
      });
      expect(result.status).toBe("SAT");
      for (const bound of [bounds[0], result.bound]) expect(bound).toBeGreaterThan(21);
    });

    it("gives every level of a lexicographic objective", async () => {
      const { model, q } = queens(4);
      model.maximize([q[0], q[3]]);
      expect(await solve(model)).toMatchObject({ status: "OPTIMAL", objective: 2, levels: [2, 1] });
    });

    it("stops at a target, a failure limit and a time limit", async () => {
      const { model } = endlessOptimisation();
      expect((await solve(model, { target: 1 })).objective).toBe(1);
      for (const limit of [{ failureLimit: 10 }, { timeLimit: 0.2 }])
        expect((await solve(model, limit)).complete).toBe(false);
    });

    it("gives the best so far when a timer aborts it", async () => {
      const { model, clashes } = endlessOptimisation();
      const stop = new AbortController();
      const result = await solve(model, {
        signal: stop.signal,
        onSolution: () => setTimeout(() => stop.abort()),
      });
      expect(result).toMatchObject({ status: "SAT", objective: result.value(clashes) });
      expect((await solve(model, { signal: stop.signal })).status).toBe("UNKNOWN");
    });

    it("throws what onSolution throws or rejects with", async () => {
      const error = new Error("mine");
      const fail = () => {
        throw error;
      };
      for (const onSolution of [fail, async () => fail()])
        await expect(solve(endlessOptimisation().model, { onSolution })).rejects.toBe(error);
    });

    it("starts from a hint, by variable or by name", async () => {
      const { model, x } = endlessListing();
      const wanted = x.map((_, i) => (i * 7) % 10);
      const first = await solve(model, { hint: new Map(x.map((variable, i) => [variable, wanted[i]])) });
      expect(first.values(x)).toEqual(wanted);
      expect((await solve(model, { hint: first.solution })).values(x)).toEqual(wanted);
    });

    it("solves the model as it stood at the call", async () => {
      const { model, q } = queens(6);
      const solving = solve(model);
      const late = model.intVar("late", 0, 1);
      model.post(q[0].eq(q[1]));
      const { values, value } = await solving;
      expect(arePeaceful(values(q))).toBe(true);
      for (const expression of [late, late.le(5)])
        expect(() => value(expression)).toThrow("added to the model");
      expect(() => value(queens(6).q[0])).toThrow("another model");
      expect(() => value(q[0].div(q[0].minus(q[0])))).toThrow("undefined in this solution");
    });

    it("shows only the variables that the user made", async () => {
      const model = new Model();
      const x = model.intVars("x", 2, 0, 1);
      model.maximize(count(x, 1).times(x[0]));
      expect((await solve(model)).solution).toEqual({ "x[0]": 1, "x[1]": 1 });
    });

    it("lists each solution once, and counts them", async () => {
      const { model, q } = queens(8);
      const stream = solutions(model);
      const boards = (await all(stream)).map(({ values }) => values(q));
      expect([boards.length, new Set(boards.map(String)).size, boards.every(arePeaceful)]).toEqual([
        92,
        92,
        true,
      ]);
      expect(stream.result).toMatchObject({ complete: true, solutionCount: 92 });
      await expect(all(stream)).rejects.toThrow(InputError);
      expect(await all(solutions(model, { limit: 5 }))).toHaveLength(5);
      expect(await countSolutions(model)).toMatchObject({ count: 92, complete: true });
      expect(await countSolutions(model, { limit: 7 })).toMatchObject({ count: 7, complete: false });
    });

    it("lists many batches to a loop that waits between solutions", async () => {
      const model = new Model();
      const x = model.intVars("x", 4, 0, 11);
      const seen = new Set();
      for await (const { values } of solutions(model))
        if (seen.add(values(x).join()).size % 1000 === 1) await new Promise(setImmediate);
      expect(seen.size).toBe(12 ** 4);
    });

    it("lists improvements, or with `all` every solution", async () => {
      const { model } = knapsack();
      const stream = solutions(model);
      expect((await all(stream)).at(-1).objective).toBe(21);
      expect(stream.result.status).toBe("OPTIMAL");
      expect(await all(solutions(model, { all: true }))).toHaveLength((await countSolutions(model)).count);
    });

    it("stops the search when the loop is left", async () => {
      for (const { model } of [endlessListing(), endlessOptimisation()]) {
        const stream = solutions(model);
        for await (const _ of stream) break;
        expect(stream.result).toMatchObject({ status: "SAT", complete: false });
      }
    });

    it("calls no listing complete that the loop did not see to its end", async () => {
      const stop = new AbortController();
      const stream = solutions(queens(6).model, { signal: stop.signal });
      for await (const _ of stream) stop.abort();
      expect(stream.result).toMatchObject({ complete: false, solutionCount: 1 });
    });

    it("answers many calls at once, beside one that does not end", async () => {
      const stop = new AbortController();
      const endless = solve(endlessOptimisation().model, { signal: stop.signal });
      const counts = await Promise.all([4, 5, 6, 7, 4, 5].map((size) => countSolutions(queens(size).model)));
      stop.abort();
      expect(counts.map(({ count }) => count)).toEqual([2, 10, 4, 40, 2, 10]);
      expect((await endless).complete).toBe(false);
    });
  });
}
