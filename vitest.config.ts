import { availableParallelism } from "node:os";
import { defineConfig } from "vitest/config";
import { HANG_MS, PATIENTLY } from "./test/support/patience.ts";
import { prebuiltSolver } from "./test/support/prebuilt-solver.ts";
import { LongFirst } from "./test/support/sequencer.ts";

export default defineConfig({
  plugins: [await prebuiltSolver()],
  test: {
    include: ["test/**/*.test.ts"],
    // Files share modules, which are then loaded and optimised once. So no test may leave a change behind.
    isolate: false,
    restoreMocks: true,
    // Many tests wait on processes of their own, so even two cores have room for two files at once.
    maxWorkers: Math.max(2, availableParallelism() - 1),
    sequence: { sequencer: LongFirst },
    testTimeout: 2 * HANG_MS,
    hookTimeout: 2 * HANG_MS,
    expect: { poll: PATIENTLY },
    // Given extra certificates, Node takes four times as long to start, and the tests start it hundreds of times.
    env: { NODE_EXTRA_CA_CERTS: "" },
    globalSetup: ["test/support/build.ts", "test/support/system-programs.js", "test/redis/global-setup.ts"],
  },
});
