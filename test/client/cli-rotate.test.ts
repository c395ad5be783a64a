import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { createCache } from "../../client/cache/index.js";
import { globToRegExp } from "../../client/cli/rotate/glob.js";
import { defineKeys, group, secret, value } from "../../client/keys/index.js";
import { keyIdOf } from "../../client/secrets/envelope.js";
import { createSecrets, createStore, generateKey } from "../../client/secrets/index.js";
import { weir, weirJson } from "../support/cli.js";
import { scratch, startRedis } from "../support/redis.js";

const [OLD, NEW, OWN] = [generateKey(), generateKey(), generateKey()];
const idOf = (key) => keyIdOf(Buffer.from(key, "hex"));
const schema = defineKeys(
  { prefix: "app" },
  { token: secret({ ttl: "1h" }), user: group({ card: secret(), name: value() }).by({ id: "string" }, { tag: true }) },
);

async function reload(redis, ...keys) {
  redis.writeKeys(...keys);
  await redis.run("CRYPTO.KEYRING RELOAD");
}

test.each([
  ["a key of its own", OWN, 0],
  ["the server's old key", OLD, 1],
])("rotate leaves alone what an application sealed with %s", async (_, keys, checkCode) => {
  const redis = await startRedis({ keys: [OLD] });
  const { client, url } = redis;
  const project = createSecrets({ client, project: "shop", environment: "live", keys });
  const store = createStore({ client, name: "shop", keys });
  const { token } = schema.bind(client, { keys });
  await Promise.all([project.set("A", "1"), store.save("a", 2), token.set(3), redis.run("CRYPTO.SET mine 4")]);
  await reload(redis, NEW, OLD);
  const report = await weirJson(["rotate", "--url", url]);
  expect([(await project.load()).get("A"), await store.get("a"), await token.get()]).toEqual(["1", 2, 3]);
  expect(report).toMatchObject({ code: 0, changed: 1, values: { [idOf(NEW)]: 1 }, client: { [idOf(keys)]: 4 } });
  expect((await weir(["rotate", "--check", "--url", url])).code).toBe(checkCode);
});

test("an unmarked entry is known by its name, and moves only with --include-client", async () => {
  const redis = await startRedis({ keys: [OLD] });
  const { client, url } = redis;
  await createStore({ client, name: "shop", keys: OLD }).save("a", 1);
  await redis.call("CRYPTO.SET", (await redis.run("KEYS *"))[0], 2);
  await createCache({ client, keys: OLD, local: false }).set("k", 3);
  await reload(redis, NEW, OLD);
  await redis.run("ACL SETUSER operator on >pw ~* +info +scan +select +crypto.reseal");
  expect(await weirJson(["rotate", "--url", url])).toMatchObject({ code: 0, changed: 0, client: { [idOf(OLD)]: 2 } });
  const unreading = url.replace("//", "//operator:pw@");
  expect(await weirJson(["rotate", "--url", unreading, "--match", "shop*"])).toMatchObject({ code: 0, changed: 0 });
  const report = await weirJson(["rotate", "--url", url, "--include-client"]);
  expect(report).toMatchObject({ code: 0, changed: 1, client: { [idOf(OLD)]: 1 } });
  expect(await createStore({ client, name: "shop", keys: NEW }).get("a")).toBe(2);
});

test("a partial run says so, and the check fails until every database has moved", async () => {
  const redis = await startRedis({ keys: [OLD] });
  for (const line of ["CRYPTO.SET a 1", "SELECT 1", "CRYPTO.HSET b f 2", "CRYPTO.SET c 3"]) await redis.run(line);
  await reload(redis, NEW, OLD);
  const check = () => weirJson(["rotate", "--check", "--url", `${redis.url}/0`]);
  expect((await weir(["rotate", "--url", `${redis.url}/0`])).stdout).toMatch(/partial.*database 1.*Keep the old/s);
  expect(await check()).toMatchObject({ code: 1, needed: { [idOf(OLD)]: 2 } });
  expect(await weirJson(["rotate", "--url", redis.url, "--exclude", "[c-d]"])).toMatchObject({
    changed: 1,
    partial: true,
  });
  await reload(redis, NEW);
  expect(await check()).toMatchObject({ code: 1, failed: 1 });
  await reload(redis, NEW, OLD);
  expect(await weirJson(["rotate", "--url", redis.url])).toMatchObject({ changed: 1, partial: false });
  expect(await check()).toMatchObject({ code: 0, ok: true });
});

test("--exclude matches the keys that Redis's own glob does", async () => {
  const redis = await startRedis({ load: false });
  const names = ["a", "ab", "a*", "a.b", "b:{1}", "é", "c\nd", "-", "]"];
  for (const name of names) await redis.call("SET", name, 1);
  for (const glob of ["*", "a?", "a\\*", "a.*", "[a-b]*", "[^a]*", "??", "*{1}", "c*d", "[b-a]", "[\\]]"])
    expect(names.filter((name) => globToRegExp(glob).test(Buffer.from(name).toString("latin1"))).sort()).toEqual(
      (await redis.call("KEYS", glob)).sort(),
    );
});

test("an application's key is needed until every environment and typed key has moved, with no module", async () => {
  const redis = await startRedis({ load: false });
  const { client } = redis;
  const secretsOf = (environment, keys) => createSecrets({ client, project: "shop", environment, keys });
  for (const environment of ["development", "live"]) await secretsOf(environment, OLD).set("A", environment);
  const before = schema.bind(client, { keys: OLD });
  const ada = { id: "a:b" };
  await Promise.all([before.token.set(1), before.user(ada).card.set(2), before.user(ada).name.set("Ada")]);
  const keyfile = join(scratch(), "keys");
  writeFileSync(keyfile, `${NEW}\n${OLD}\n`);
  const run = (line) => weirJson([...line.split(" "), "--keyfile", keyfile, "--url", redis.url]);

  expect(await run("secrets rotate --project shop")).toMatchObject({ changed: { development: 2 }, others: ["live"] });
  expect(await run("rotate --check")).toMatchObject({ code: 1, needed: { [idOf(OLD)]: 4 } });
  expect(await run("secrets rotate --project shpo")).toMatchObject({ code: 1 });
  expect(await run("secrets rotate --project shop --all-envs")).toMatchObject({ code: 0, changed: { live: 2 } });
  expect(await schema.bind(client, { keys: NEW }).user(ada).rotate()).toEqual({
    changed: 0,
    failed: [before.user(ada).card.key],
  });
  expect(await schema.bind(client, { keys: [NEW, OLD] }).rotate()).toEqual({ changed: 2, failed: [] });
  expect(await run("rotate --check")).toMatchObject({ code: 0 });

  const after = schema.bind(client, { keys: NEW });
  expect([await after.token.get(), await after.user(ada).card.get()]).toEqual([1, 2]);
  expect(await redis.number("TTL app:token")).toBeGreaterThan(3000);
  expect((await secretsOf("live", NEW).history("A"))[0].reveal()).toBe("live");
});

test("typed secrets that the module sealed rotate on the server", async () => {
  const redis = await startRedis({ keys: [OLD] });
  const keys = schema.bind(redis.client);
  await keys.token.set(1);
  await reload(redis, NEW, OLD);
  expect(await keys.rotate()).toEqual({ changed: 1, failed: [] });
  await reload(redis, NEW);
  expect(await keys.token.get()).toBe(1);
});
