import { availableParallelism } from "node:os";
import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["test/**/*.test.ts"],
    // Many tests wait on processes of their own, so even two cores have room for two files at once.
    maxWorkers: Math.max(2, availableParallelism() - 1),
    testTimeout: 60_000,
    hookTimeout: 60_000,
    globalSetup: [
      "test/support/build.ts",
      "test/redis/global-setup.ts",
      "test/support/chromium.ts",
      "test/support/minizinc.ts",
    ],
  },
});
