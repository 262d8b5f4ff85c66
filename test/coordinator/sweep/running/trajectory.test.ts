import { expect, it } from "vitest";
import type { Improvement } from "../../../../coordinator/sweep/folder/index.ts";
import { addImprovement } from "../../../../coordinator/sweep/running/trajectory.ts";

it.each([0, 0.002])("keeps few improvements %d s apart, in order, with the first and the last", (gap) => {
  const kept: Improvement[] = [];
  for (let step = 0; step < 10_000; step++) addImprovement(kept, [step * gap, step]);
  const objectives = kept.map(([, objective]) => Number(objective));
  expect(kept.length).toBeLessThanOrEqual(64);
  expect([objectives[0], objectives.at(-1)]).toEqual([0, 9999]);
  expect(objectives).toEqual([...objectives].sort((first, second) => first - second));
});
