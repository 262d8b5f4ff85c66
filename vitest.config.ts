import { availableParallelism } from "node:os";
import { defineConfig } from "vitest/config";
import { prebuiltSolver } from "./test/support/prebuilt-solver.ts";

/** These change nothing outside themselves, so they share modules, which are then loaded and optimised once. */
const SOLVER = [
  "test/worker/{compile,engine,propagators,search}/**/*.test.ts",
  "test/worker/*.test.ts",
  "test/shared/{model,formats}/**/!(input).test.ts",
  "test/shared/protocol/*.test.ts",
  "test/coordinator/{portfolio,race/rules,sweep/scores}/*.test.ts",
];
const TIMEOUTS = { testTimeout: 60_000, hookTimeout: 60_000 };

const plugins = [await prebuiltSolver()];

export default defineConfig({
  test: {
    projects: [
      { plugins, test: { name: "solver", include: SOLVER, isolate: false, ...TIMEOUTS } },
      { plugins, test: { name: "product", include: ["test/**/*.test.ts"], exclude: SOLVER, ...TIMEOUTS } },
    ],
    // Many tests wait on processes of their own, so even two cores have room for two files at once.
    maxWorkers: Math.max(2, availableParallelism() - 1),
    globalSetup: [
      "test/support/build.ts",
      "test/redis/global-setup.ts",
      "test/support/chromium.ts",
      "test/support/minizinc.ts",
    ],
  },
});
