import { beforeEach, expect, onTestFinished, test, vi } from "vitest";
import * as caches from "../../client/cache/index.js";
import { optionCheck } from "../../client/core/options.js";
import { createDocuments } from "../../client/documents/index.js";
import { Policy, Rule } from "../../client/engine/index.js";
import { createExpressStore } from "../../client/frameworks/express-rate-limit.js";
import { createFastifyStore, guardHook } from "../../client/frameworks/fastify.js";
import { guardRequests, limitRequests } from "../../client/frameworks/fetch.js";
import { createNestStorage } from "../../client/frameworks/nest.js";
import { addressId, createDecider, guardMiddleware, modules, rateLimit } from "../../client/index.js";
import { counter, defineKeys, group, password, secret, value } from "../../client/keys/index.js";
import { createSecrets, createStore, generateKey } from "../../client/secrets/index.js";
import { named, userClient } from "../support/clients.js";
import { guardOn, LIMITS, limiterOn } from "../support/guards.js";
import { scratch, startRedis } from "../support/redis.js";

const keys = generateKey();
const daily = { degradeRate: 1, interval: "1d" };
const definition = { policy: 1, input: {}, rules: [], default: "allow" };
const NOWHERE = { push() {}, pushKey() {} };

let warnings = [];
beforeEach(() => {
  const spy = vi.spyOn(process, "emitWarning").mockImplementation(() => {});
  warnings = spy.mock.calls;
  return () => spy.mockRestore();
});

const warningOf = (place, name, nearest) => [
  `${place} has no option "${name}", and ignores it. The nearest is "${nearest}".`,
  { type: "WeirWarning", code: "WEIR_UNKNOWN_OPTION" },
];

/** Each row has a place, a slip, the option that was meant, and a call that adds its argument to sound options. */
async function callsOn(client) {
  const cache = caches.createCache();
  onTestFinished(() => cache.close());
  const [guard, limiter] = [guardOn(client), limiterOn(client)];
  const guarding = { input: () => ({}), pass: ["allow"] };
  const storing = { client, prefix: "s:" };
  const store = createStore({ client, name: "s", keys });
  const project = { client, project: "p", environment: "e", keys };
  const secrets = createSecrets(project);
  const schema = defineKeys({ prefix: "k" }, { name: value() });
  const users = createDocuments({ client }).collection("users");
  const decider = (more) => createDecider({ client, rule: "r", whenUnavailable: "deny", deadline: "10s", ...more });
  const policy = new Policy({
    ...definition,
    input: { user: "string" },
    subjects: { user: { by: "user", marks: { locked: { for: "1h" } } } },
  });
  await client.rules.put("r", true);
  return [
    ["createGuard", "dealine", "deadline", (more) => guardOn(client, more)],
    ["createLimiter", "dealine", "deadline", (more) => limiterOn(client, more).take("ada")],
    [
      "a limit of createLimiter",
      "Interval",
      "interval",
      (more) => limiterOn(client, { limits: { hour: { ...LIMITS.hour, ...more } } }).take("ada"),
    ],
    ["createDecider", "allow", "allows", (more) => decider({ inline: true, ...more }).decide({})],
    ["decide", "bump", "bumps", (more) => decider().decide({}, more)],
    ["a bump", "amout", "amount", (more) => decider().decide({}, { bumps: { n: { key: "n", ...daily, ...more } } })],
    ["rateLimit", "ipv6subnet", "ipv6Subnet", (more) => rateLimit(limiter, more)],
    ["guardMiddleware", "evnet", "event", (more) => guardMiddleware(guard, { ...guarding, ...more })],
    ["guardHook", "evnet", "event", (more) => guardHook(guard, { ...guarding, ...more })],
    ["guardRequests", "evnet", "event", (more) => guardRequests(guard, { ...guarding, ...more })],
    ["limitRequests", "amout", "amount", (more) => limitRequests(limiter, { id: () => "ada", ...more })],
    ["createExpressStore", "dealine", "deadline", (more) => createExpressStore({ ...storing, ...more })],
    ["createFastifyStore", "dealine", "deadline", (more) => createFastifyStore({ ...storing, ...more })],
    [
      "createNestStorage",
      "dealine",
      "deadline",
      (more) => createNestStorage({ ...storing, whenUnavailable: "deny", ...more }),
    ],

    ["createCache", "localTTL", "localTtl", (more) => caches.createCache({ preset: "production", ...more })],
    ["the cache's breaker", "failure", "failures", (breaker) => caches.createCache({ breaker })],
    ["cache.set", "tll", "ttl", (more) => cache.set("k", 1, more)],
    ["cache.get", "renwe", "renew", (more) => cache.get("k", more)],
    ["cache.getOrSet", "tag", "tags", (more) => cache.getOrSet("k", () => 1, more)],
    ["cache.namespace", "tll", "ttl", (more) => cache.namespace("n", more)],
    ["cache.wrap", "tll", "ttl", (more) => cache.wrap(Math.abs, { name: "abs", key: String, ...more })(1)],
    ["memoryBackend", "maxsize", "maxSize", caches.memoryBackend],
    ["redisBackend", "nam", "name", (more) => caches.redisBackend(client, more)],
    ...[caches.lru, caches.lfu, caches.tinyLfu].map((make) => [
      make.name,
      "maximum",
      "max",
      (more) => make({ max: 9, ...more }),
    ]),
    ["sized", "sizeof", "sizeOf", (more) => caches.sized({ maxSize: 9, ...more })],
    ["ttl", "tll", "ttl", (more) => caches.ttl({ max: 9, ttl: "1s", ...more })],

    ["createDocuments", "prefx", "prefix", (more) => createDocuments({ client, ...more })],
    ["a join", "form", "from", (more) => users.find({ join: { boss: { from: users, on: "boss", ...more } } })],
    ["createStore", "cypher", "cipher", (more) => createStore({ client, name: "s", keys, ...more })],
    ["save", "tll", "ttl", (more) => store.save("k", 1, more)],
    ["rotate", "namespace", "namespaces", (more) => store.rotate(more)],
    ["createSecrets", "stail", "stale", (more) => createSecrets({ ...project, ...more })],
    ["a secret's set", "version", "ifVersion", (more) => secrets.set("A", "1", more)],
    ["fillEnv", "overide", "override", async (more) => (await secrets.load()).fillEnv({ env: {}, ...more })],
    ["defineKeys", "seperator", "separator", (more) => defineKeys({ prefix: "k", ...more }, {})],
    ["bind", "key", "keys", (more) => schema.bind(client, more)],
    ["a key's set", "tll", "ttl", (more) => schema.bind(client).name.set("ada", more)],
    ["value", "defualt", "default", value],
    ["secret", "tll", "ttl", secret],
    ["password", "tll", "ttl", password],
    ["group", "tll", "ttl", (more) => group({}, more)],
    [
      "counter",
      "tll",
      "ttl",
      (more) =>
        defineKeys({ prefix: "k" }, { n: counter({ ...daily, ...more }) })
          .bind(client)
          .n.incr(),
    ],
    ["by", "tags", "tag", (more) => value().by({ id: "string" }, more)],
    ["a policy's check", "dryrun", "dryRun", (more) => policy.check({ user: "ada" }, { time: 1, ...more })],
    ["checkAll or checkAllAsync", "dryrun", "dryRun", (more) => policy.checkAll([], more)],
    ["show, mark or forget", "tme", "time", (more) => policy.show("user", "ada", more)],
    ["crypto.hFind", "field", "fields", (more) => client.crypto.hFind("h", "0", {}, more)],
    ["crypto.hAggregate", "COUNT", "count", (more) => client.crypto.hAggregate("h", "0", {}, "n", more)],
    ["rules.log", "COUNT", "count", (more) => modules.rules.log.parseCommand(NOWHERE, "login:log", more)],
    ["addressId", "subnet", "ipv6Subnet", (more) => addressId("::1", more)],
    ["DiskLru", "capcity", "capacity", (more) => new caches.DiskLru(scratch(), more).close()],
    ["Rule", "stict", "strict", (more) => new Rule(true, more)],

    ["dc.incr", "amout", "amount", (more) => client.dc.incr("a", { ...daily, ...more })],
    ["dc.take", "amout", "amount", (more) => client.dc.take("b", { capacity: 9, ...daily, ...more })],
    [
      "a bucket of dc.mTake",
      "Capacity",
      "capacity",
      (more) => client.dc.mTake([{ key: "c", capacity: 9, ...daily, ...more }]),
    ],
    ["crypto.set", "ex", "EX", (more) => client.crypto.set("d", "1", more)],
    ["crypto.reseal", "dryrun", "dryRun", (more) => client.crypto.reseal("d", more)],
    ["crypto.copy", "replace", "REPLACE", (more) => client.crypto.copy("d", "e", more)],
    ["crypto.lcsIdx", "minMatchLen", "MINMATCHLEN", (more) => client.crypto.lcsIdx("d", "e", more)],
    ["crypto.hScan", "match", "MATCH", (more) => client.crypto.hScan("h", "0", more)],
    // Older servers lack the native command, so this one is not sent.
    [
      "crypto.mSetEx, hSetEx or hGetEx",
      "expires",
      "expiration",
      (more) => modules.crypto.mSetEx.parseCommand(NOWHERE, { a: "1" }, more),
    ],
    ["put", "lock", "locked", (more) => guardOn(client, { definition }).put(more)],
    ["an inline rule", "stict", "strict", (more) => client.rules.decide({ inline: true, ...more }, {})],
  ];
}

test("every function that takes options warns once of one that it does not know, and goes on", async () => {
  const calls = await callsOn(await userClient((await startRedis()).url));
  for (const [, , , call] of calls) await call({});
  expect(warnings).toEqual([]);
  for (const [place, slip, meant, call] of calls) {
    for (const _ of [1, 2]) await call({ [slip]: "hunter2" });
    expect.soft(warnings.splice(0)).toEqual([warningOf(place, slip, meant)]);
  }
});

test("a slip that would leave a cache in plaintext throws each time, and shows no value", () => {
  const slips = [{ key: keys }, { key: keys }, { Keys: [keys] }, { kyes: Buffer.from(keys) }, { encryptionKey: keys }];
  for (const slip of slips)
    expect(() => caches.createCache(slip)).toThrow(
      new RegExp(
        `^createCache has no option "${Object.keys(slip)}", and would store plaintext. Did you mean "keys"\\?$`,
      ),
    );
  expect(() => caches.createCache({ presets: "secure" })).toThrow('Did you mean "preset"?');
});

test("a member that only looks like keys gives a warning", () => {
  const extras = [
    { keyv: new Map() },
    { key: () => "k" },
    { keyPrefix: "p:" },
    { Keys: undefined },
    { keys, keyz: keys },
  ];
  for (const extra of extras) caches.createCache(extra);
  expect(warnings).toHaveLength(extras.length);
});

test("a slip that would leave a rule in plaintext throws, and stores nothing", async () => {
  const redis = await startRedis();
  const client = await userClient(redis.url);
  const refusal = named("ValidationError", 'Did you mean "confidential"?');
  await expect(client.rules.put("r", true, { confidental: true })).rejects.toEqual(refusal);
  await expect(guardOn(client, { definition }).put({ isConfidential: true })).rejects.toEqual(refusal);
  expect(await redis.run("DBSIZE")).toBe(0);
  expect(await client.rules.put("r", true, { confidental: false })).toBe("OK");
});

test("data that is passed as options gives few warnings, and short ones", () => {
  const check = optionCheck("here", { known: true });
  for (let i = 0; i < 1000; i++) check({ [`${i}`.padEnd(10_000, "x")]: 1 });
  expect(warnings).toHaveLength(32);
  expect(Math.max(...warnings.map(([message]) => message.length))).toBeLessThan(200);
});
