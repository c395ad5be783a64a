import { setTimeout as sleep } from "node:timers/promises";
import { expect, test } from "vitest";
import { memoryBackend } from "../../client/cache/index.js";
import { openCache } from "../support/cache.js";
import { exec } from "../support/cli.js";
import { named, startProxy, userClient } from "../support/clients.js";
import { startRedis, until } from "../support/redis.js";

test.each(["cut", "silent"])("an invalidation connection that goes %s empties the local tier", async (fault) => {
  const redis = await startRedis({ load: false });
  const proxy = await startProxy(redis);
  const cache = await openCache({ client: await userClient(proxy.url) });
  const other = await openCache({ client: await userClient(redis.url), preset: "minimal" });
  await other.set("k", "old");
  await until(() => cache.get("k").then(cache.stats)).toMatchObject({ localHits: 1 });

  proxy.mutes = (sent) => /subscribe/i.test(sent);
  await other.set("k", "new");
  if (fault === "cut") await redis.run("CLIENT KILL TYPE pubsub");
  await until(() => cache.health()).toMatchObject({ local: false });
  expect(await cache.get("k")).toBe("new");
  await other.delete("k");
  proxy.mutes = () => false;
  await until(() => cache.health()).toMatchObject({ local: true });
  expect(await cache.get("k")).toBeUndefined();
});

test.each([(cache) => cache.delete("k"), (cache) => cache.deleteTag("t")])(
  "a reply that a delete overtakes stays out of the local tier (%#)",
  async (invalidate) => {
    const memory = memoryBackend();
    let hold = Promise.resolve();
    const backend = {
      ...memory,
      get: (key) => memory.get(key).then((value) => (key === "#:t" ? hold.then(() => value) : value)),
    };
    const [cache, other] = [await openCache({ backend }), await openCache({ backend: memory })];
    await other.set("k", "old", { tags: ["t"] });
    hold = sleep(20).then(() => invalidate(other));
    expect([await cache.get("k"), await cache.get("k")]).toEqual(["old", undefined]);
  },
);

test("with Redis frozen, calls end, the breaker opens, loaders are bounded, and it all recovers", async () => {
  const redis = await startRedis({ load: false });
  const cache = await openCache({
    client: await userClient(redis.url),
    deadline: 300,
    concurrency: 4,
    breaker: { pause: "1s" },
  });
  const states = [];
  cache.events.on("breaker", (state) => states.push(state));
  redis.process.child.kill("SIGSTOP");

  let [running, most] = [0, 0];
  const loader = async () => {
    most = Math.max(most, ++running);
    await sleep(2);
    running--;
    return "loaded";
  };
  const keys = Array.from({ length: 50 }, (_, i) => `k${i}`);
  expect(await Promise.all(keys.map((key) => cache.getOrSet(key, loader)))).toEqual(keys.map(() => "loaded"));
  expect([most, cache.stats().loads, states]).toEqual([4, 50, ["open"]]);
  const nested = keys
    .slice(0, 8)
    .map((key) => cache.getOrSet(key, () => sleep(5).then(() => cache.getOrSet(`${key}:inner`, loader))));
  expect(await Promise.all(nested)).toHaveLength(8);
  expect([await cache.get("k0"), await cache.has("k0"), (await cache.health()).ok]).toEqual([undefined, false, false]);
  await expect(cache.delete("k0")).rejects.toEqual(named("UnavailableError"));
  await expect(cache.getOrSet("never", () => new Promise(() => {}), { timeout: 20 })).rejects.toEqual(
    named("UnavailableError", "20 ms"),
  );

  redis.process.child.kill("SIGCONT");
  await until(() => cache.getOrSet("after", loader).then(() => cache.has("after"))).toBe(true);
  await until(() => cache.health()).toMatchObject({ ok: true, breaker: "closed", local: true });
  expect(states.slice(-2)).toEqual(["half-open", "closed"]);
});

test("a load still answers when Redis freezes in the middle of it", async () => {
  const redis = await startRedis({ load: false });
  const cache = await openCache({ client: await userClient(redis.url), deadline: 300 });
  expect(await cache.getOrSet("k", () => redis.process.child.kill("SIGSTOP") && "value")).toBe("value");
});

test("a cache that is not closed lets its process end", async () => {
  const script = `import { createClient } from "redis"; import { createCache } from "redis-weir/cache";
    const client = await createClient({ url: "${(await startRedis({ load: false })).url}" }).connect();
    const cache = createCache({ client });
    while (!(await cache.health()).local);
    console.log(await cache.getOrSet("k", () => 1));
    await client.close();`;
  expect(await exec(process.execPath, ["--input-type=module", "-e", script], { timeout: 20_000 })).toEqual({
    code: 0,
    stdout: "1\n",
    stderr: "",
  });
});
