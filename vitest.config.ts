import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

export default defineConfig({
  resolve: { alias: { "#binaries": fileURLToPath(new URL("client/engine/binaries.ts", import.meta.url)) } },
  test: {
    include: ["test/**/*.test.ts"],
    globalSetup: "test/support/setup.ts",
    testTimeout: 60_000,
    hookTimeout: 120_000,
    // Tests often wait for a server, so three keep two cores busy.
    maxWorkers: 3,
  },
});
