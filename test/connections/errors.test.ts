import { Redis as IoRedis } from "ioredis";
import { createClient } from "redis";
import { expect, onTestFinished, test, vi } from "vitest";
import { Link } from "../../client/connections/link.js";
import { toWeirError } from "../../client/index.js";
import { ioClient, named, userClient } from "../support/clients.js";
import { LIMITS, limiterOn } from "../support/guards.js";
import { startRedis, testPort, until } from "../support/redis.js";

const failingOpen = (client) => limiterOn(client, { whenUnavailable: "allow" });

test("a redirect to a plain client is thrown, and names the cure", async () => {
  const config = async () => ({ "cluster-enabled": "yes", "cluster-port": await testPort() });
  const [empty, full] = [await startRedis({ config: await config() }), await startRedis({ config: await config() })];
  await full.run("CLUSTER ADDSLOTSRANGE 0 16383");
  await empty.call("CLUSTER", "MEET", "127.0.0.1", full.port, full.options.config["cluster-port"]);
  await until(() => empty.run("CLUSTER INFO")).toContain("cluster_state:ok");
  for (const client of [await userClient(empty.url), ioClient(new IoRedis(empty.url))])
    await expect(failingOpen(client).take("ada")).rejects.toEqual(named("CommandError", "createCluster"));
});

test("only a known outage is unavailable", () => {
  for (const message of ["NEWCODE what is this", "DENIED protected mode", "NOPROTO", "self-signed certificate", ""])
    expect(toWeirError(new Error(message))).toEqual(named("CommandError", message));
  for (const message of ["LOADING Redis is", "CLUSTERDOWN The cluster is down", "ERR max number of clients reached"])
    expect(toWeirError(new Error(message))).toEqual(named("UnavailableError", message));
});

test("a wrong password is thrown", async () => {
  const redis = await startRedis();
  const client = ioClient(new IoRedis(redis.url, { username: "nobody", password: "wrong" }));
  await expect(failingOpen(client).take("ada")).rejects.toMatchObject({ code: "WEIR_DENIED" });
});

test("a client that is closed, or keeps no queue while it is offline, is unavailable", async () => {
  const redis = await startRedis();
  const ended = ioClient(new IoRedis(redis.url));
  ended.disconnect();
  const clients = [
    ended,
    createClient({ url: redis.url }),
    await userClient(redis.url, { disableOfflineQueue: true }),
    ioClient(new IoRedis(redis.url, { enableOfflineQueue: false })),
    ioClient(new IoRedis(redis.url, { maxRetriesPerRequest: 0 })),
    ioClient(new IoRedis(redis.url, { commandTimeout: 50 })),
  ];
  await redis.halt();
  for (const client of clients) expect((await failingOpen(client).take("ada")).status).toBe("unavailable");
});

test("what is not a client is refused when it is given", () => {
  for (const client of [undefined, null, {}, "redis://", new IoRedis({ lazyConnect: true }).pipeline()])
    expect(() => failingOpen(client)).toThrow("client must be");
  expect(() => failingOpen(Promise.resolve())).toThrow("await it");
});

test("ioredis's reconnectOnError sends a write again only if it did not run", async () => {
  const redis = await startRedis();
  const link = new Link(ioClient(new IoRedis(redis.url, { reconnectOnError: () => 2 })));
  const halfDone = "redis.call('INCR', 'k') return redis.error_reply('ERR half done')";
  await expect(link.send("k", ["EVAL", halfDone, "0"])).rejects.toEqual(named("CommandError", "half done"));
  await redis.call("REPLICAOF", "127.0.0.1", await testPort());
  const written = link.call("INCR", "k");
  await until(() => redis.run("INFO errorstats")).toContain("READONLY");
  await redis.run("REPLICAOF NO ONE");
  expect(await written).toBe(2);
});

test("many commands under one deadline give no warning of a leak", async () => {
  const { url } = await startRedis();
  const warn = vi.spyOn(process, "emitWarning");
  onTestFinished(() => warn.mockRestore());
  const limits = Object.fromEntries(Array.from({ length: 64 }, (_, i) => [`l${i}`, LIMITS.minute]));
  for (const client of [await userClient(url), ioClient(new IoRedis(url))])
    expect(await limiterOn(client, { limits }).reset("ada")).toBe(true);
  expect(warn).not.toHaveBeenCalled();
});
