import { expect, it } from "vitest";
import { countSolutions, custom, Model } from "../../../coordinator/library/index.ts";

function modelWith(size: number, code: (values: readonly number[]) => boolean) {
  const model = new Model();
  const x = model.intVars("x", size, 0, 9);
  model.post(custom(x.slice(0, 2), code));
  return model;
}

it("solves a model with a closure on the calling thread, and lets timers run", async () => {
  let asked = 0;
  const differ = ([a, b]) => ++asked > 0 && a !== b;
  expect((await countSolutions(modelWith(2, differ), { threads: 2 })).count).toBe(90);
  expect(asked).toBeGreaterThan(0);
  const endless = await countSolutions(modelWith(30, differ), { signal: AbortSignal.timeout(50) });
  expect(endless.complete).toBe(false);
});
