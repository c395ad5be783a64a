import { Redis as IoRedis } from "ioredis";
import SecureStore, { SecretValidator } from "secure-store-redis";
import { expect, test } from "vitest";
import { createStore, generateKey } from "../../client/secrets/index.js";
import { CLIENTS, ioClient, keysOn, named, userClient } from "../support/clients.js";
import { startRedis } from "../support/redis.js";

const [OLD, NEW] = [generateKey(), generateKey()];

test.each(Object.keys(CLIENTS))("it saves, gets, rotates and deletes through %s, without the module", async (kind) => {
  const { client, nodes } = await CLIENTS[kind]({ load: false });
  const storeWith = (keys) => createStore({ client, name: "app", keys });
  const store = storeWith(OLD);
  const values = { text: "123", empty: "", no: false, nested: { a: [1, "é"] } };
  for (const [key, value] of Object.entries(values)) await store.save(key, value);
  await store.namespace("a:b").save("text", "inner", { ttl: "1h" });
  expect((await keysOn(nodes)).join()).not.toMatch(/text|nested/);

  await expect(storeWith(NEW).get("text")).rejects.toEqual(named("DecryptionError", "not in the keyring"));
  expect((await storeWith(NEW).rotate()).failed).toHaveLength(5);
  expect(await storeWith([NEW, OLD]).rotate()).toEqual({ changed: 5, failed: [] });
  const rotated = storeWith(NEW);
  for (const [key, value] of Object.entries(values)) expect(await rotated.get(key)).toEqual(value);
  expect([await rotated.namespace("a:b").get("text"), await rotated.namespace("a").get("text")]).toEqual([
    "inner",
    null,
  ]);
  expect((await Promise.all(nodes.map((node) => node.run("INFO keyspace")))).join()).toContain("expires=1");
  expect([await rotated.delete("no"), await rotated.delete("no"), await rotated.get("no")]).toEqual([
    true,
    false,
    null,
  ]);
});

test("the server sees no plaintext, the module opens the same format, and damage is an error", async () => {
  const redis = await startRedis({ keys: [OLD], config: { appendonly: "yes", appendfsync: "always" } });
  const store = createStore({
    client: await userClient(redis.url),
    name: "app",
    keys: OLD,
    ttl: "1min",
    cipher: "chacha20-poly1305",
  });
  await store.save("card", "4111-1111");
  const [key] = await redis.run("KEYS *");
  expect([await redis.call("CRYPTO.GET", key), await redis.call("TTL", key)]).toEqual([
    '"4111-1111"',
    expect.closeTo(60, -1),
  ]);
  expect(redis.stored()).not.toContain("4111-1111");
  await store.save("other", "x");
  await redis.call(
    "COPY",
    (await redis.run("KEYS *")).find((each) => each !== key),
    key,
    "REPLACE",
  );
  await expect(store.get("card")).rejects.toEqual(named("DecryptionError", "another name"));
  await redis.call("SET", key, "");
  await expect(store.get("card")).rejects.toEqual(named("DecryptionError", "damaged"));
});

test("weak keys are refused for sealing, and random ones never", async () => {
  const client = await userClient((await startRedis({ load: false })).url);
  const counting = Buffer.from(Array.from({ length: 32 }, (_, i) => i));
  for (const keys of [
    "0".repeat(64),
    counting,
    "abcdefghijklmnopqrstuvwxyzABCD12",
    "Passw0rd!Passw0rd!Passw0rd!Passw",
    "the quick brown fox jumps over a",
  ])
    expect(() => createStore({ client, name: "a", keys })).toThrow("too weak");
  for (const keys of ["hunter2", undefined, []])
    expect(() => createStore({ client, name: "a", keys })).toThrow(named("ValidationError", "key"));
  for (let i = 0; i < 300; i++) createStore({ client, name: "a", keys: [generateKey(), counting] });
});

test("it reads what secure-store-redis wrote, and moves it", async () => {
  const redis = await startRedis({ load: false });
  const client = ioClient(new IoRedis(redis.url));
  const secret = SecretValidator.generate();
  const theirs = new SecureStore({ uid: "app", secret, redis: { client }, ttl: 3_600_000 });
  await theirs.connect();
  const values = { text: "Zoë", object: { a: [1] }, number: 5, replaced: 1, deleted: 2 };
  for (const [key, value] of Object.entries(values)) await theirs.save(key, value);
  await theirs.namespace("users").save("ada", { age: 36 });

  const storeWith = (keys, secureStore = true) => createStore({ client, name: "app", keys, secureStore });
  const ours = storeWith([NEW, secret]);
  for (const key of Object.keys(values)) expect(await ours.get(key)).toEqual(await theirs.get(key));
  await expect(storeWith(NEW).get("text")).rejects.toEqual(named("DecryptionError"));
  await ours.save("replaced", "new");
  await ours.delete("deleted");
  expect(await ours.rotate({ namespaces: ["users"] })).toEqual({ changed: 4, failed: [] });

  const moved = storeWith(NEW, false);
  expect(await Promise.all(Object.keys(values).map(moved.get))).toEqual(["Zoë", { a: [1] }, 5, "new", null]);
  expect(await moved.namespace("users").get("ada")).toEqual({ age: 36 });
  expect(await redis.run("INFO keyspace")).toContain("keys=5,expires=4");
});
