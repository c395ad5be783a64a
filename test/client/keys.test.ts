import { readFileSync } from "node:fs";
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

const typed = defineKeys(
  { prefix: "typed" },
  { plain: value({ keepTypes: true, default: Buffer.of(1) }), sealed: secret({ keepTypes: true }) },
);
const RICH = { at: new Date(5), set: new Set([1n]), map: new Map([[{ a: 100 }, Buffer.of(0, 255)]]) };

test("keepTypes gives back a value's types, also through both kinds of rotation", async () => {
  const [old, fresh] = [generateKey(), generateKey()];
  const redis = await startRedis({ keys: [fresh, old] });
  const client = await userClient(redis.url);
  const { plain, sealed } = typed.bind(client);
  expect(await plain.get()).toStrictEqual(Buffer.of(1));
  for (const key of [plain, sealed]) {
    await key.set(RICH);
    await expect(key.set({ at: new URL("https://a.example") })).rejects.toEqual(named("ValidationError", '["at"]'));
    expect(await key.get()).toStrictEqual(RICH);
  }
  await typed.bind(client, { keys: old }).sealed.set(RICH);
  expect(await typed.bind(client, { keys: [fresh, old] }).rotate()).toEqual({ changed: 1, failed: [] });
  expect(await typed.bind(client, { keys: fresh }).sealed.get()).toStrictEqual(RICH);
  await typed.bind(client, { keys: old }).sealed.set(RICH);
  expect(await typed.bind(client).rotate()).toEqual({ changed: 1, failed: [] });
  expect(await typed.bind(client, { keys: fresh }).sealed.get()).toStrictEqual(RICH);

  await client.append(plain.key, "x");
  await expect(plain.get()).rejects.toThrow("is damaged");
  await client.set(plain.key, "[1]");
  expect(await plain.get()).toEqual([1]);
});

test("the fixture of values that keep their types opens", async () => {
  const files = { "dump.rdb": readFileSync("test/fixtures/kept-types-v1.rdb") };
  const client = await userClient((await startRedis({ load: false, files })).url);
  const { plain, sealed } = typed.bind(client, { keys: "A key 4 fixtures, public by Zj8!" });
  expect([await plain.get(), await sealed.get()]).toStrictEqual([new Set([new Date(5), 100]), RICH]);
});

test("a key of any kind tells and changes its TTL", async () => {
  const ada = schema.bind(await userClient((await startRedis()).url)).user({ id: "ada" });
  expect([await ada.name.ttl(), await ada.name.expire("1h"), await ada.name.expire(null)]).toEqual([
    null,
    false,
    false,
  ]);
  await Promise.all([ada.name.set("Ada"), ada.card.set("4111"), ada.fails.incr()]);
  for (const key of [ada.name, ada.card, ada.fails]) {
    expect([await key.expire("5d"), Math.ceil((await key.ttl()) / 86_400_000)]).toEqual([true, 5]);
    for (const bad of [0, -1, undefined]) await expect(key.expire(bad)).rejects.toThrow("ttl must be");
    expect([await key.expire(null), await key.expire(null), await key.ttl()]).toEqual([true, true, Infinity]);
  }
});

test("a schema with no prefix lists, rotates and clears only the keys that it names", async () => {
  const redis = await startRedis({ load: false });
  const client = await userClient(redis.url);
  const bare = defineKeys(
    { prefix: null },
    {
      motd: value(),
      user: group({ card: secret() }).by({ id: "number" }),
      flag: value().by({ name: "string", on: "boolean" }, { tag: true }),
    },
  );
  const others = `other motd:1 motd2 user user:7 user:7:orders user:7:card:old user:ada:card user:07:card user:NaN:card
    user::card user:{7}:card flag flag:a:true flag:{a:yes} flag:{a} flag:{:true} flag:{a*:true} flag:{%61:true}`.split(
    /\s+/,
  );
  for (const key of [...others, "motd"]) await client.set(key, '"hello"');
  const old = generateKey();
  await bare.bind(client, { keys: old }).user({ id: 7 }).card.set("4111");
  const keys = bare.bind(client, { keys: [generateKey(), old] });
  for (const name of ["", "a:%}"]) await keys.flag({ name, on: false }).set(1);

  expect(await keys.motd.get()).toBe("hello");
  expect(await keys.subkeys()).toEqual(["flag:{%:false}", "flag:{a%3a%25%7d:false}", "motd", "user:7:card"]);
  expect(await keys.rotate()).toEqual({ changed: 1, failed: [] });
  expect([await keys.user({ id: 7 }).clear(), await keys.clear()]).toEqual([1, 3]);
  expect((await client.keys("*")).sort()).toEqual(others.sort());
  for (const prefix of [undefined, ""]) expect(() => defineKeys({ prefix }, {})).toThrow("or null for none");
});
