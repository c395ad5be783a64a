import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["test/**/*.test.ts"],
    globalSetup: "test/support/setup.ts",
    testTimeout: 60_000,
    hookTimeout: 120_000,
    // Tests often wait for a server, so three keep two cores busy.
    maxWorkers: 3,
  },
});
