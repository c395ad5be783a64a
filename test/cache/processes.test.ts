import { setTimeout as sleep } from "node:timers/promises";
import { describe, expect, test } from "vitest";
import { startProcesses } from "../support/cache.js";
import { startCluster } from "../support/cluster.js";
import { startRedis, until } from "../support/redis.js";

const four = (value) => Array(4).fill(value);

describe.each(["one server", "a cluster"])("four processes on %s", (where) => {
  async function setUp(options) {
    const cluster = where === "a cluster";
    const { url } = await (cluster ? startCluster : startRedis)({ load: false });
    return startProcesses(4, { url, cluster, options });
  }

  test("200 callers run a slow loader once", async () => {
    // One server has the default lease of 10 s, and the loader outlasts it.
    const [options, slowness] = where === "a cluster" ? [{ lease: "1500ms" }, 3500] : [{}, 11_000];
    const { all, loads } = await setUp(options);
    const answers = all("getOrSet", "k", 50);
    await sleep(slowness);
    await loads[0].call("finish", "value");
    expect([await answers, loads.length]).toEqual([four(["value"]), 1]);
  });

  test("when the holder dies, one other takes over", async () => {
    const { peers, loads } = await setUp({ lease: "1500ms" });
    peers[0].call("getOrSet", "k", 1);
    await until(() => loads.length).toBe(1);
    const answers = Promise.all(peers.slice(1).map((peer) => peer.call("getOrSet", "k", 50)));
    peers[0].child.kill("SIGKILL");
    await until(() => loads.length).toBe(2);
    await loads[1].call("finish", "second");
    expect([await answers, loads.length]).toEqual([Array(3).fill(["second"]), 2]);
  });

  test("a stale value is given at once, one refresh runs, and one that throws harms nobody", async () => {
    const { peers, all, loads } = await setUp();
    await peers[0].call("set", "k", "old", { ttl: 1, stale: "1h" });
    await sleep(5);
    expect(await all("getOrSet", "k", 50)).toEqual(four(["old"]));
    await sleep(700);
    expect([await all("getOrSet", "k", 50), loads.length]).toEqual([four(["old"]), 1]);
    await loads[0].call("fail", "the database is down");
    await until(async () => [await all("getOrSet", "k", 50), loads.length]).toEqual([four(["old"]), 2]);
    await loads[1].call("finish", "new");
    await until(() => all("getOrSet", "k", 50)).toEqual(four(["new"]));
    expect([loads.length, peers.map(({ child }) => child.exitCode)]).toEqual([2, four(null)]);
  });

  test.each([
    ["delete", "k"],
    ["deleteTag", "t"],
  ])("%s during a slow load holds in every process", async (...deletion) => {
    const { peers, all, loads } = await setUp();
    const options = { tags: ["t"] };
    await peers[0].call("set", "k", "first", options);
    await until(async () => (await all("get", "k")) && all("stats")).toEqual(
      four(expect.objectContaining({ localHits: expect.toSatisfy((n) => n > 0) })),
    );
    await peers[1].call(...deletion);
    await until(() => all("has", "k")).toEqual(four(false));

    const slow = peers[0].call("getOrSet", "k", 1, options);
    await until(() => loads.length).toBe(1);
    await peers[1].call(...deletion);
    const later = peers[0].call("getOrSet", "k", 5, options);
    await peers[0].call("finish", "outdated");
    expect([await slow, await all("has", "k")]).toEqual([["outdated"], four(false)]);
    await until(() => loads.length).toBe(2);
    await peers[0].call("finish", "current");
    expect([await later, await all("get", "k")]).toEqual([["current"], four("current")]);
  });
});
