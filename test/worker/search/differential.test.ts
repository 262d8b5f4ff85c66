import { setImmediate } from "node:timers/promises";
import { expect, it } from "vitest";
import { HANG_MS } from "../../support/patience.ts";
import { SCALE } from "../harness/behaves-like.ts";
import { compareOnSeed } from "../harness/differential.ts";

const MODELS = 3000 * SCALE;

it(
  "finds the status, the solutions and the optimum of mac and of enumeration, with learning",
  async () => {
    let [satisfiable, conflicts] = [0, 0];
    for (let seed = 0; seed < MODELS; seed++) {
      const outcome = compareOnSeed(seed);
      satisfiable += Number(outcome.isSatisfiable);
      conflicts += outcome.conflicts;
      await setImmediate();
    }
    expect(satisfiable).toBeGreaterThan(MODELS / 3);
    expect(conflicts, "models without conflicts do not test learning").toBeGreaterThan(MODELS);
  },
  5 * HANG_MS * SCALE,
);
