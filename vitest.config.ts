import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

const SERVER_TESTS = "test/{commands,server}/*.test.ts";

export default defineConfig({
  resolve: { alias: { "#binaries": fileURLToPath(new URL("client/engine/binaries.ts", import.meta.url)) } },
  test: {
    projects: [
      { extends: true, test: { name: "package", include: ["test/**/*.test.ts"], exclude: [SERVER_TESTS] } },
      // These keep their state in a server, so they can share a process, which saves loading everything again for each file.
      { extends: true, test: { name: "module", include: [SERVER_TESTS], isolate: false } },
    ],
    globalSetup: "test/support/setup.ts",
    testTimeout: 60_000,
    hookTimeout: 120_000,
    // Tests often wait for a server, so three keep two cores busy.
    maxWorkers: 3,
  },
});
