import { expect, it } from "vitest";
import { Turns } from "../../../worker/search/learning/guides/turns.ts";

function modelsRunsOfLast90(modelsGlue: number, activitysGlue: number) {
  const turns = new Turns();
  const runs = Array.from({ length: 200 }, () => {
    const { isModels } = turns;
    for (let conflict = 0; conflict < 100; conflict++)
      turns.onConflict(isModels ? modelsGlue : activitysGlue);
    turns.onRestart();
    return isModels;
  });
  return runs.slice(-90).filter(Boolean).length;
}

it("gives a model's search that finds nothing one run in nine", () => {
  expect(modelsRunsOfLast90(6, 10)).toBe(10);
});

it("gives it every other run while its clauses span far fewer levels", () => {
  expect(modelsRunsOfLast90(4, 25)).toBe(45);
});
