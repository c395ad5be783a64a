import { readFileSync } from "node:fs";
import { inspect } from "node:util";
import { expect, test } from "vitest";
import { createSecrets, generateKey } from "../../client/secrets/index.js";
import { CLIENTS, named, userClient } from "../support/clients.js";
import { startRedis, until } from "../support/redis.js";

const KEY = generateKey();
const on = (client, options) =>
  createSecrets({ client, project: "shop", environment: "production", keys: KEY, ...options });
const ref = (name) => `$\{${name}}`;

async function setUp() {
  const redis = await startRedis({ load: false });
  const client = await userClient(redis.url);
  return { redis, client, secrets: on(client) };
}

test("loaded secrets are cast, scoped, expanded and masked", async () => {
  const { secrets } = await setUp();
  await secrets.setMany({
    DB_HOST: "hunter2",
    DB_PORT: " 5432",
    DB_URL: `pg://${ref("DB_HOST")}/$${ref("DB_HOST")}$&`,
    DEBUG: "Yes",
    LIST: "[1]",
    DANGLING: ref("hunter2"),
  });
  const loaded = await secrets.load();
  const db = loaded.require("DEBUG").scope("DB_");
  expect([
    db.integer("PORT"),
    db.integer("POOL", 4),
    loaded.boolean("DEBUG"),
    loaded.json("LIST"),
    db.get("USER", "me"),
  ]).toEqual([5432, 4, true, [1], "me"]);
  expect(db.reveal()).toEqual({ HOST: "hunter2", PORT: " 5432", URL: `pg://hunter2/${ref("DB_HOST")}$&` });
  expect(() => db.require("HOST", "A", "B")).toThrow(named("MissingSecretError", "DB_A, DB_B"));
  const shown = [
    inspect(loaded, { showHidden: true }),
    JSON.stringify(db),
    inspect(secrets, { depth: 9 }),
    inspect(await secrets.history("DB_HOST")),
    JSON.stringify(await secrets.history("DB_HOST")),
  ];
  for (const fail of [
    () => db.integer("HOST"),
    () => db.boolean("HOST"),
    () => db.json("HOST"),
    () => loaded.get("DANGLING"),
  ])
    await expect(async () => fail()).rejects.toSatisfy((error) => shown.push(inspect(error)));
  expect(shown.join()).not.toContain("hunter2");
  expect(shown[1]).toContain('"HOST":"********"');
});

test("a cycle or a runaway expansion is refused, and nothing is stored", async () => {
  const { secrets } = await setUp();
  await secrets.setMany({ A: ref("B"), B: ref("C") });
  await expect(secrets.setMany({ D: "x", C: ref("A") })).rejects.toThrow("cycle: C → A → B → C");
  const doubling = Array.from({ length: 40 }, (_, i) => [`N${i}`, i ? ref(`N${i - 1}`).repeat(2) : "x"]);
  await expect(secrets.setMany(Object.fromEntries(doubling))).rejects.toEqual(named("LimitError"));
  await expect(secrets.set("not a name", "x")).rejects.toEqual(named("ValidationError"));
  expect([...(await secrets.list()).keys()]).toEqual(["A", "B"]);
});

test.each(Object.keys(CLIENTS))("history, rollback and rotation work through %s", async (kind) => {
  const { client } = await CLIENTS[kind]({ load: false });
  const secrets = on(client);
  expect([await secrets.set("A", "one"), await secrets.set("A", "two"), await secrets.set("A", "two")]).toEqual([
    1, 2, 2,
  ]);
  await expect(secrets.set("A", "x", { ifVersion: 1 })).rejects.toEqual(named("ConflictError"));
  await secrets.delete("A");
  expect((await secrets.load()).names).toEqual([]);
  expect([await secrets.rollback("A"), await secrets.rollback("A", 1)]).toEqual([4, 5]);

  const next = generateKey();
  await expect(on(client, { keys: next }).load()).rejects.toEqual(named("DecryptionError"));
  await expect(on(client, { keys: next }).set("B", "x")).rejects.toEqual(named("DecryptionError"));
  expect(await on(client, { keys: [next, KEY] }).rotate()).toBe(6);
  expect((await on(client, { keys: next }).history("A")).map((each) => each.reveal())).toEqual([
    "one",
    "two",
    null,
    "two",
    "one",
  ]);
});

test("writers at once lose no update, and the last 100 versions are kept", async () => {
  const { redis, secrets } = await setUp();
  const writers = [secrets, on(await userClient(redis.url)), on(await userClient(redis.url))];
  await Promise.all(
    writers.map(async (writer) => {
      for (let i = 0; i < 40; i++) await writer.update("N", (text = "0") => `${Number(text) + 1}`);
    }),
  );
  expect((await secrets.history("N")).map((each) => [each.version, each.reveal()])).toEqual(
    Array.from({ length: 100 }, (_, i) => [120 - i, `${120 - i}`]),
  );
});

test("load serves stale values while it asks again, and through an outage", async () => {
  const { redis, client, secrets } = await setUp();
  const [fresh, stale, strict] = [{}, { ttl: 0, deadline: "1s" }, { ttl: 0, stale: 0, deadline: "1s" }].map((options) =>
    on(client, options),
  );
  const read = async (reader) => (await reader.load()).get("A");
  await secrets.set("A", "one");
  await Promise.all([fresh, stale, strict].map(read));
  await secrets.set("A", "two");
  expect([await read(fresh), await read(stale), await read(strict), await read(secrets)]).toEqual([
    "one",
    "one",
    "two",
    "two",
  ]);
  await until(() => read(stale)).toBe("two");
  redis.process.child.kill("SIGSTOP");
  expect(await read(stale)).toBe("two");
  await expect(read(strict)).rejects.toEqual(named("UnavailableError"));
  expect(await read(stale)).toBe("two");
});

test("the ACL lines in the docs allow reading, or reading and writing, one environment", async () => {
  const { redis } = await setUp();
  for (const [, line] of readFileSync("docs/secrets.md", "utf8").matchAll(/^> (ACL SETUSER .*)/gm))
    await redis.run(line);
  const [reader, writer] = await Promise.all(
    ["reader", "writer"].map((username) => userClient(redis.url, { username, password: "change-me" })),
  );
  await on(writer).set("A", "one");
  expect([(await on(reader).load()).get("A"), (await on(reader).history("A")).length]).toEqual(["one", 1]);
  for (const denied of [
    () => on(reader).set("A", "two"),
    () => on(writer, { environment: "production2" }).load(),
    () => on(writer, { project: "other" }).set("A", "x"),
  ])
    await expect(denied()).rejects.toMatchObject({ code: "WEIR_DENIED" });
  expect(await on(writer, { keys: [generateKey(), KEY] }).rotate()).toBe(2);
});
