import { expect, test } from "vitest";
import { weirJson } from "../support/cli.js";
import { fromConda, hasMicromamba } from "../support/conda.js";
import { startRedis, testPort } from "../support/redis.js";

test.skipIf(!hasMicromamba).each([
  ["redis-server=7.4.7", 2, "yes", false],
  ["redis-server=8.8.0", 1, "no", false],
  ["redis-server=8.8.0", 2, "no", true],
  ["valkey-server=9.1.0", 2, "no", false],
  ["valkey-server=9.1.0", 2, "yes", true],
])(
  "on %s with %i I/O threads and cluster mode %s, doctor's warning is %s",
  async (release, threads, cluster, warns) => {
    const config = { "io-threads": threads, "cluster-enabled": cluster, "cluster-port": await testPort() };
    const { url } = await startRedis({ server: fromConda(release), config });
    const { code, warnings } = await weirJson(["doctor", "--url", url]);
    expect([code, warnings.join().includes("set io-threads to 1")]).toEqual([0, warns]);
  },
);
