import { expect, test } from "vitest";
import { analyse } from "../../../../coordinator/sweep/scores/analysis.ts";
import { suggest } from "../../../../coordinator/sweep/scores/suggestion.ts";
import { chooseTeam } from "../../../../coordinator/sweep/scores/team.ts";
import { run, sweepOf, timedRuns } from "../../../support/stored-sweeps.ts";

const suggested = (table, size) => suggest(analyse(sweepOf(timedRuns(table))), size);

test("picks the pair that complements best, though it leaves out the best single", () => {
  // Totals: steady 24, left 42, right 44. steady+left 14, steady+right 16, left+right 6.
  const table = { steady: [6, 6, 6, 6], right: [null, null, 2, 2], left: [1, 1, null, null] };
  expect(suggested(table, 1)).toMatchObject({ members: ["steady"] });
  expect(suggested(table, 2)).toMatchObject({ members: ["left", "right"], fitted: { solved: 4, par2: 1.5 } });
});

test("scores each instance with a choice made without it", () => {
  // Each is the specialist of one instance. Without i0 the pair is b+c, which takes 8 on it; likewise 7, 6.
  // Alone: without i0, b (10) beats c (11) and a (15), and takes 8. Without i1, a (7): 9. Without i2, b (9): 9.
  const table = { a: [1, 9, 6], b: [8, 1, 9], c: [9, 7, 4] };
  expect(suggested(table, 2)).toMatchObject({
    members: ["a", "b"],
    fitted: { par2: 8 / 3 },
    heldOut: { folds: 3, team: { par2: (8 + 7 + 6) / 3 }, single: { par2: (8 + 9 + 9) / 3 } },
  });
});

test("prefers better solutions where nothing is proved", () => {
  const runs = [9, 3, 5].map((objective) =>
    run("i", `finds ${objective}`, "SAT", 10, { objective, sense: "minimize" }),
  );
  expect(suggest(analyse(sweepOf(runs)), 1)).toEqual({
    members: ["finds 3"],
    fitted: { solved: 0, par2: 20, quality: 1 },
  });
});

test("never picks a peer or a race", () => {
  expect(suggested({ peer: [1], race: [1], a: [9] }, 3)).toMatchObject({ members: ["a"] });
  expect(suggested({ peer: [1] }, 1)).toMatch("cannot be a member");
});

test("among too many teams to try, swaps out a greedy first choice", () => {
  // 0 is fair everywhere, and so is picked first. Each of 1 to 8 is perfect in one heat.
  const lossOf = (candidate, heat) => (candidate === 0 ? 5 : candidate === heat + 1 ? 0 : 20);
  const rows = Array.from({ length: 60 }, (_, one) =>
    Float64Array.from({ length: 8 }, (_, heat) => lossOf(one, heat)),
  );
  expect(chooseTeam(new Map(rows.entries()), 8).toSorted((a, b) => a - b)).toEqual([1, 2, 3, 4, 5, 6, 7, 8]);
});
