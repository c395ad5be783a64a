import { Redis as IoRedis } from "ioredis";
import { expect, onTestFinished, test } from "vitest";
import { subscribe } from "../../client/cache/backends/subscription.js";
import { Link } from "../../client/connections/link.js";
import { exec } from "../support/cli.js";
import { ioClient, userClient } from "../support/clients.js";
import { startRedis, until } from "../support/redis.js";

test("a missing right is reported, tried again after a pause, and heard once it is granted", async () => {
  const redis = await startRedis();
  await redis.run("ACL SETUSER app on >pw ~* +@all resetchannels");
  const login = { username: "app", password: "pw" };
  const watched = [await userClient(redis.url, login), ioClient(new IoRedis(redis.url, login))].map((client) => {
    const seen = { errors: [], connected: false };
    const watcher = { changed() {}, connected: (is) => (seen.connected = is) };
    onTestFinished(subscribe(new Link(client), "changes", watcher, ({ code }) => seen.errors.push(code)));
    return seen;
  });
  await until(() => watched.every(({ errors }) => errors.length)).toBe(true);
  await redis.run("ACL SETUSER app &changes");
  await until(() => watched).toEqual(Array(2).fill({ errors: ["WEIR_DENIED"], connected: true }));
});

test.each([
  ['await (await import("redis")).createClient({ url, pingInterval: 600_000 }).connect()', "close"],
  ['new (await import("ioredis")).Redis(url)', "quit"],
  ['new (await import("ioredis5")).Redis(url)', "quit"],
])("the cache's connection does not keep the process alive: %s", async (client, close) => {
  const program = `
    import { createCache } from "redis-weir/cache";
    const url = "${(await startRedis()).url}";
    const client = ${client};
    const cache = createCache({ client });
    while (!(await cache.health()).local) await new Promise((done) => setTimeout(done, 20));
    await client.${close}();`;
  const result = await exec(process.execPath, ["--input-type=module", "-e", program], {
    timeout: 30_000,
  });
  expect(result).toMatchObject({ code: 0, stderr: "" });
});
