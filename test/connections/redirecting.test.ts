import { createClient } from "redis";
import { expect, onTestFinished, test } from "vitest";
import { Link } from "../../client/connections/link.js";
import { RedirectingClient } from "../../client/connections/redirecting.js";
import { named } from "../support/clients.js";
import { startCluster } from "../support/cluster.js";
import { startRedis } from "../support/redis.js";

function linkFrom(url) {
  const connect = (host) =>
    createClient({ url: `redis://${host}`, socket: { reconnectStrategy: false } })
      .on("error", () => {})
      .connect();
  const client = new RedirectingClient(new URL(url), connect);
  onTestFinished(() => client.close());
  return new Link(client);
}

test("a key is followed to its node once, and then through its slot's move, with each write run once", async () => {
  const cluster = await startCluster();
  const first = cluster.primaries[((await cluster.locate("n")).index + 2) % 3];
  const link = linkFrom(first.url);
  let count = 0;
  const add = async () => expect(await link.call("INCR", "n")).toBe(++count);
  for (let i = 0; i < 3; i++) await add();
  expect((await first.info("errorstats")).errorstat_MOVED).toBe("count=1");
  await cluster.moveSlot("n", add);
  await add();
  expect((await Promise.all(cluster.nodes.map((node) => node.run("INFO errorstats")))).join()).toContain("_ASK");
});

test("a node that lacks the module, or has gone, is named", async () => {
  const redis = await startRedis({ load: false });
  const link = linkFrom(redis.url);
  const address = `127.0.0.1:${redis.port}`;
  await expect(link.call("REDISRULE.GET", "p")).rejects.toEqual(named("CommandError", `not loaded on ${address}`));
  await redis.halt();
  await expect(link.call("GET", "k")).rejects.toEqual(named("UnavailableError", `lost ${address}`));
});
