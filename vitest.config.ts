import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["test/**/*.test.ts"],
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
