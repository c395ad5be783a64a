import { setTimeout as sleep } from "node:timers/promises";
import { expect, test } from "vitest";
import { startProcesses } from "../support/cache.js";
import { startCluster } from "../support/cluster.js";
import { startRedis, until } from "../support/redis.js";

const four = (value) => Array(4).fill(value);

/** The loader outlasts two leases. */
async function slowLoaderRunsOnce({ all, loadsOf }, key) {
  const answers = all("getOrSet", key, 50);
  await until(() => loadsOf(key).length).toBe(1);
  await sleep(3500);
  await loadsOf(key)[0].call("finish", key, "value");
  expect([await answers, loadsOf(key).length]).toEqual([four(["value"]), 1]);
}

async function oneTakesOverFromTheDead({ peers, loadsOf }, key) {
  peers[0].call("getOrSet", key, 1);
  await until(() => loadsOf(key).length).toBe(1);
  const answers = Promise.all(peers.slice(1).map((peer) => peer.call("getOrSet", key, 50)));
  peers[0].child.kill("SIGKILL");
  await until(() => loadsOf(key).length).toBe(2);
  await loadsOf(key)[1].call("finish", key, "second");
  expect([await answers, loadsOf(key).length]).toEqual([Array(3).fill(["second"]), 2]);
}

/** A stale value is given at once, one refresh runs, and one that throws harms nobody. */
async function staleIsRefreshedOnce({ peers, all, loadsOf }, key) {
  const ask = () => all("getOrSet", key, 50);
  await peers[0].call("set", key, "old", { ttl: 1, stale: "1h" });
  await sleep(5);
  expect(await ask()).toEqual(four(["old"]));
  await sleep(700);
  expect([await ask(), loadsOf(key).length]).toEqual([four(["old"]), 1]);
  await loadsOf(key)[0].call("fail", key, "the database is down");
  await until(async () => [await ask(), loadsOf(key).length]).toEqual([four(["old"]), 2]);
  await loadsOf(key)[1].call("finish", key, "new");
  await until(ask).toEqual(four(["new"]));
  expect([loadsOf(key).length, peers.map(({ child }) => child.exitCode)]).toEqual([2, four(null)]);
}

/** In every local tier, and during a slow load. */
async function deletionHolds({ peers, all, loadsOf }, key, ...deletion) {
  const options = { tags: ["t"] };
  await peers[0].call("set", key, "first", options);
  const before = await all("stats");
  await until(async () => (await all("get", key)) && all("stats")).toEqual(
    before.map(({ localHits }) => expect.objectContaining({ localHits: expect.toSatisfy((n) => n > localHits) })),
  );
  await peers[1].call(...deletion);
  await until(() => all("has", key)).toEqual(four(false));

  const slow = peers[0].call("getOrSet", key, 1, options);
  await until(() => loadsOf(key).length).toBe(1);
  await peers[1].call(...deletion);
  const later = peers[0].call("getOrSet", key, 5, options);
  await peers[0].call("finish", key, "outdated");
  expect([await slow, await all("has", key)]).toEqual([["outdated"], four(false)]);
  await until(() => loadsOf(key).length).toBe(2);
  await peers[0].call("finish", key, "current");
  expect([await later, await all("get", key)]).toEqual([["current"], four("current")]);
}

// Starting the servers and processes is what takes time, so the scenes share them, each with a key of its own.
test.each(["one server", "a cluster"])("four processes on %s load once, and follow deletes", async (where) => {
  const cluster = where === "a cluster";
  const { url } = await (cluster ? startCluster : startRedis)({ load: false });
  const group = await startProcesses(4, { url, cluster, options: { lease: "1500ms" } });
  const meanwhile = async () => {
    await staleIsRefreshedOnce(group, "stale");
    await deletionHolds(group, "deleted", "delete", "deleted");
    await deletionHolds(group, "tagged", "deleteTag", "t");
  };
  await Promise.all([slowLoaderRunsOnce(group, "slow"), meanwhile()]);
  await oneTakesOverFromTheDead(group, "orphan");
});
