import { readFileSync } from "node:fs";
import { inspect } from "node:util";
import { expect, test } from "vitest";
import { createSecrets, generateKey } from "../../client/secrets/index.js";
import { weir } from "../support/cli.js";
import { CLIENTS, named, userClient } from "../support/clients.js";
import { startRedis } from "../support/redis.js";

const KEY = generateKey();
const HASH = "secrets:{shop:production}:secrets:{service:tokens}:v1";
const on = (client, options) =>
  createSecrets({ client, project: "shop", environment: "production", ttl: 0, stale: 0, ...options });
const read = async (project) => (await project.load()).get("A");

async function setUp() {
  const redis = await startRedis({ load: false });
  const client = await userClient(redis.url);
  const owner = on(client, { keys: KEY });
  await owner.set("A", "one");
  return { redis, client, owner };
}

test.each(Object.keys(CLIENTS))("a token reads and writes until it is revoked, through %s", async (kind) => {
  const { client } = await CLIENTS[kind]({ load: false });
  const owner = on(client, { keys: KEY });
  await owner.set("A", "one");
  const web = on(client, { token: await owner.createToken("web") });
  const api = on(client, { token: `\ufeff${await owner.createToken("api")}\r\n` });
  await api.set("A", "two");
  expect([await read(owner), await read(api), (await api.history("A")).length]).toEqual(["two", "two", 2]);
  expect((await owner.listTokens()).map(({ name }) => name)).toEqual(["api", "web"]);
  await owner.revokeToken("api");
  await expect(read(api)).rejects.toEqual(named("DecryptionError", "revoked"));
  await owner.createToken("api");
  await expect(read(api)).rejects.toEqual(named("DecryptionError", "was replaced"));
  expect(await read(web)).toBe("two");
});

test("a token is not stored or shown, and each mistake with one is named", async () => {
  const { redis, client, owner } = await setUp();
  const token = await owner.createToken("api");
  const service = on(client, { token });
  const shown = [await owner.listTokens(), service];
  for (const [fail, cause] of [
    [() => on(client, { token: token.slice(0, -1) }), "cut short"],
    [() => on(client, { token: undefined }), "missing"],
    [() => on(client, { token, keys: KEY }), "not both"],
    [() => on(client, { keys: token }), "is not a key"],
    [() => on(client, { token, environment: "test" }).load(), "is not for"],
    [() => on(client, { keys: generateKey() }).createToken("b"), "not in the keyring"],
    [() => on(client, { keys: KEY, environment: "prod" }).createToken("b"), "no secrets"],
    [() => owner.createToken("api"), "already a token"],
    [() => owner.createToken(token), "a token's name"],
    [() => owner.revokeToken(token), "a token's name"],
    [() => owner.revokeToken("b"), "no token named"],
    ...["createToken", "listTokens", "revokeToken", "rotate"].map((name) => [
      () => service[name]("api"),
      "needs the keys",
    ]),
  ]) {
    const error = await Promise.try(fail).catch((thrown) => thrown);
    expect(error.message).toContain(cause);
    shown.push(error);
  }
  const part = token.slice(-40, -8);
  expect(inspect(shown, { depth: 9, showHidden: true })).not.toContain(part);
  const stored = await client.sendCommand(["HVALS", HASH], { typeMapping: { 36: Buffer } });
  for (const hex of [part, KEY])
    for (const form of [hex, Buffer.from(hex, "hex")]) expect(Buffer.concat(stored).includes(form)).toBe(false);
  expect([await redis.call("DBSIZE"), await read(service)]).toEqual([3, "one"]);
});

test("tokens follow a change of key, and one that was revoked or planted does not get the new key", async () => {
  const { redis, client, owner } = await setUp();
  const service = on(client, { token: await owner.createToken("api") });
  const revoked = on(client, { token: await owner.createToken("gone") });
  await owner.revokeToken("gone");
  const fresh = generateKey();
  await on(client, { keys: [KEY, fresh] }).rotate();
  await on(client, { keys: [fresh, KEY] }).set("A", "two");
  expect(await read(service)).toBe("two");

  await redis.call("HSET", HASH, "planted", JSON.stringify({ format: 1, at: 0, publicKey: KEY, keyIds: [] }));
  await expect(on(client, { keys: [fresh, KEY] }).rotate()).rejects.toEqual(named("DecryptionError", "planted"));
  await owner.revokeToken("planted");
  await on(client, { keys: [fresh, KEY] }).rotate();
  const last = on(client, { keys: fresh });
  await last.rotate();
  expect(await last.listTokens()).toEqual([{ name: "api", at: expect.any(Date), keyIds: [expect.any(String)] }]);
  await service.set("A", "three");
  expect(await read(last)).toBe("three");
  await expect(read(revoked)).rejects.toThrow("revoked");
});

test("the roles of release 0.1.0 cover tokens", async () => {
  const { redis } = await setUp();
  await redis.run("ACL SETUSER reader on >change-me %R~secrets:{shop:production}* +hgetall");
  await redis.run(
    "ACL SETUSER writer on >change-me ~secrets:{shop:production}* +hgetall +hget +hset +hdel +eval +evalsha",
  );
  const as = (username) => userClient(redis.url, { username, password: "change-me" });
  const writer = on(await as("writer"), { keys: [generateKey(), KEY] });
  const service = on(await as("reader"), { token: await writer.createToken("api") });
  expect([await writer.rotate(), await read(service)]).toEqual([2, "one"]);
  await expect(service.set("A", "two")).rejects.toMatchObject({ code: "WEIR_DENIED" });
  await writer.revokeToken("api");
  expect(await writer.listTokens()).toEqual([]);
});

test("the command line makes, uses, lists and revokes a token", async () => {
  const { redis } = await setUp();
  const env = { ...process.env, REDIS_URL: redis.url, WEIR_PROJECT: "shop", WEIR_ENV: "production" };
  const asOwner = (...args) => weir(["secrets", ...args], { env: { ...env, WEIR_KEYS: KEY } });
  const token = (await asOwner("grant", "api")).stdout.trim();
  const script = "console.log(process.env.A, process.env.WEIR_SERVICE_TOKEN)";
  const run = () =>
    weir(["secrets", "run", "--", process.execPath, "-e", script], { env: { ...env, WEIR_SERVICE_TOKEN: token } });
  expect(await run()).toMatchObject({ code: 0, stdout: "one undefined\n" });
  expect((await asOwner("tokens")).stdout).toMatch(/^NAME +MADE +KEYS\napi +\S+Z +\w{8}\n$/);
  expect((await asOwner("revoke", "api")).stdout).toContain("may have kept the key");
  expect(await run()).toMatchObject({ code: 1, stderr: expect.stringContaining("was revoked") });
});

test("a rotation of the server's key leaves tokens alone, and the check sees one that needs an old key", async () => {
  const redis = await startRedis();
  const owner = on(await userClient(redis.url), { keys: KEY });
  await owner.set("A", "one");
  await owner.createToken("api");
  expect(await weir(["rotate", "--url", redis.url])).toMatchObject({ code: 0 });
  const [id] = (await owner.listTokens())[0].keyIds;
  const { stdout } = await weir(["rotate", "--check", "--key-id", id, "--json", "--url", redis.url]);
  expect(JSON.parse(stdout).needed).toEqual({ [id]: 3 });
});

test("the fixture of a service token opens", async () => {
  const files = { "dump.rdb": readFileSync("test/fixtures/service-token-v1.rdb") };
  const client = await userClient((await startRedis({ load: false, files })).url);
  const service = on(client, {
    token: "weir1.fixture.3099f281a1fc0e3cb968699a3fdda2b6f6b9eb9758b756b0896f1fea9a96176b",
  });
  expect(await read(service)).toBe("one");
  expect(await on(client, { keys: [KEY, "A key 4 fixtures, public by Zj8!"] }).rotate()).toBe(2);
  expect(await read(service)).toBe("one");
});
