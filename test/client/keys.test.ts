import * as fc from "fast-check";
import { expect, test } from "vitest";
import { counter, defineKeys, group, password, secret, value } from "../../client/keys/index.js";
import { generateKey } from "../../client/secrets/index.js";
import { CLIENTS, keysOn, named, userClient } from "../support/clients.js";
import { startRedis } from "../support/redis.js";

const schema = defineKeys(
  { prefix: "app" },
  {
    banner: value({ default: ["hello"] }),
    flag: value().by({ name: "string", beta: "boolean", build: "number" }),
    user: group(
      {
        name: value(),
        card: secret({ ttl: null }),
        password: password({ ttl: null }),
        fails: counter({ degradeRate: 0, interval: "1s" }),
        session: group({ cart: value() }, { ttl: "10min", renew: true }),
      },
      { ttl: "1h" },
    ).by({ id: "string" }, { tag: true }),
  },
);

test("names are built from the schema, and described", () => {
  expect(schema.names.user({ id: "ada" }).session.cart).toBe("app:user:{ada}:session:cart");
  expect(schema.names.flag({ build: -1.5, beta: true, name: "a:b*" })).toBe("app:flag:a%3ab%2a:true:-1.5");
  expect(schema.describe()).toContainEqual({
    pattern: "app:user:{<id>}:session:cart",
    kind: "value",
    parameters: { id: "string" },
    ttl: 600_000,
    renew: true,
  });
  for (const id of [undefined, 1, "\ud800"])
    expect(() => schema.names.user({ id })).toThrow("id must be a valid string");
  expect(() => defineKeys({ prefix: "a" }, { clear: value() })).toThrow("cannot be named clear");
  expect(() => defineKeys({ prefix: "a", separator: "*" }, {})).toThrow("separator");
});

test.each([":", "__", "/", "-."])(
  "with the separator %s, no parameter forges a separator, tag or glob",
  async (separator) => {
    const { names } = defineKeys(
      { prefix: "p", separator },
      { k: value().by({ a: "string", b: "string" }, { tag: true }) },
    );
    const text = fc.string({ unit: fc.constantFrom(..."a3:_/-.%{}*?[]\\ \né") });
    const property = fc.property(text, text, (a, b) => {
      const [, inner] = /^p.+?k[^{]+\{([^{}*?[\]\\]+)\}$/.exec(names.k({ a, b }));
      expect(inner.split(separator).map((part) => (part === "%" ? "" : decodeURIComponent(part)))).toEqual([a, b]);
    });
    await fc.assert(property, { seed: 8, numRuns: 500 });
  },
);

test.each(Object.keys(CLIENTS))("values are stored, listed and cleared through %s", async (kind) => {
  const { client, nodes } = await CLIENTS[kind]({ load: false });
  const keys = schema.bind(client, { keys: generateKey() });
  (await keys.banner.get()).push("changed");
  expect([await keys.banner.get(), await keys.user({ id: "a" }).name.get()]).toEqual([["hello"], null]);
  const ids = ["a", "b", "c", "*", "", "a}:name"];
  for (const id of ids) {
    await keys.user({ id }).name.set({ id });
    await keys.user({ id }).card.set(4111);
  }
  const star = keys.user({ id: "*" });
  expect([await star.name.get(), await star.card.get()]).toEqual([{ id: "*" }, 4111]);
  expect(await star.subkeys()).toEqual([star.card.key, star.name.key]);
  expect([await star.name.delete(), await star.name.exists(), await star.clear()]).toEqual([true, false, 1]);
  await client.set("apple", "kept");
  expect(await keys.clear()).toBe(10);
  expect(await keysOn(nodes)).toEqual([expect.stringContaining("apple")]);
});

test("TTLs are inherited, and renewed only where asked", async () => {
  const redis = await startRedis();
  const ada = schema.bind(await userClient(redis.url)).user({ id: "ada" });
  const minutes = (...handles) =>
    Promise.all(handles.map(async ({ key }) => Math.ceil((await redis.call("TTL", key)) / 60)));
  await Promise.all([ada.name.set("Ada"), ada.card.set("4111"), ada.session.cart.set([]), ada.fails.incr(3)]);
  expect(await minutes(ada.name, ada.card, ada.session.cart, ada.fails)).toEqual([60, -0, 10, 60]);
  await Promise.all([ada.name.set("Ada", { ttl: "1min" }), ada.session.cart.set([], { ttl: "1min" })]);
  await Promise.all([ada.name.get(), ada.session.cart.get()]);
  expect(await minutes(ada.name, ada.session.cart)).toEqual([1, 10]);
  expect([await ada.fails.decr(), await ada.fails.get()]).toEqual([2, 2]);
});

test("a secret is sealed by the module or the client alike, and a wrong key is an error", async () => {
  const key = generateKey();
  const redis = await startRedis({ keys: [key] });
  const client = await userClient(redis.url, { keyPrefix: "p:" });
  const [remote, local, wrong] = [undefined, key, generateKey()].map(
    (keys) => schema.bind(client, { keys }).user({ id: "a" }).card,
  );
  await remote.set("4111");
  expect([await local.get(), await redis.call("GET", `p:${local.key}`)]).toEqual([
    "4111",
    expect.not.stringContaining("4111"),
  ]);
  await local.set("4222");
  expect(await remote.get()).toBe("4222");
  await expect(wrong.get()).rejects.toEqual(named("DecryptionError", "not in the keyring"));
});

test("a password can be verified and not read", async () => {
  const redis = await startRedis();
  const stored = schema.bind(await userClient(redis.url)).user({ id: "a" }).password;
  expect([stored.get, await stored.verify("")]).toEqual([undefined, false]);
  await stored.set("café");
  expect([await stored.verify("cafe\u0301"), await stored.verify("cafe")]).toEqual([true, false]);
  await redis.call("SET", stored.key, (await redis.call("GET", stored.key)).replace("$15,", "$40,"));
  await expect(stored.verify("café")).rejects.toThrow("damaged");
});

test.each(Object.keys(CLIENTS))("the module's counters and secrets get the same names through %s", async (kind) => {
  const ada = schema.bind((await CLIENTS[kind]()).client).user({ id: "ada" });
  await ada.card.set("4111");
  expect([await ada.fails.incr(2), await ada.card.get(), await ada.subkeys()]).toEqual([
    2,
    "4111",
    [ada.card.key, ada.fails.key],
  ]);
});
