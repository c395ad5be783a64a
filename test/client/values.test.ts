import { expect, test } from "vitest";
import { createDocuments } from "../../client/documents/index.js";
import { Rule, sealValue } from "../../client/engine.js";
import { createDecider, toWeirError } from "../../client/index.js";
import { counter, defineKeys, value } from "../../client/keys/index.js";
import { createStore, generateKey } from "../../client/secrets/index.js";
import { named, userClient } from "../support/clients.js";
import { startRedis } from "../support/redis.js";
import { UNFIT } from "../support/values.js";

const PAY = { "<=": [{ var: "amount" }, 100] };
const DAILY = { degradeRate: 100, interval: "1d" };

async function setUp() {
  const client = await userClient((await startRedis()).url);
  return { client, users: createDocuments({ client }).collection("users") };
}

/** node-redis gives a module no say in the class of an error reply. */
const classed = (error) => Promise.reject(toWeirError(error));

async function expectRefused(calls, message, name = "ValidationError") {
  for (const call of calls) await expect((async () => call())(), `${call}`).rejects.toEqual(named(name, message));
}

test("a rule or an input with a value that JSON lacks is refused", async () => {
  const { client } = await setUp();
  await client.rules.put("pay", PAY);
  for (const amount of [...Object.values(UNFIT), undefined]) {
    const decide = (inline) =>
      createDecider({ client, rule: "pay", inline, deadline: "5s", whenUnavailable: "allow" }).decide({ amount });
    const judged = (reply) => (amount === undefined ? reply.catch(classed) : reply);
    await expectRefused(
      [
        () => decide(false),
        () => decide(true),
        () => judged(client.rules.eval("pay", { amount })),
        () => judged(client.rules.mEval("pay", [{ amount }])),
        () => client.rules.put("cap", { amount }),
        () => new Rule(PAY).eval({ amount }),
        () => new Rule({ amount }),
      ],
      "amount",
    );
  }
});

test("an undefined member of an input is left out if the rule is strict or does not read it", async () => {
  const { client } = await setUp();
  const input = { amount: 5, coupon: undefined };
  expect([new Rule(PAY).eval(input), await client.rules.decide({ inline: PAY }, input)]).toEqual([true, true]);
  expect(new Rule({ var: ["coupon", 1] }, { strict: true }).apply(input)).toBe(1);
  expect(() => new Rule(PAY, { strict: true }).eval({ amount: undefined })).toThrow(named("RuleError"));
  for (const rule of [{ var: { cat: ["cou", "pon"] } }, '{"var":"\\u0063oupon"}', [">", "coupon", 1]])
    expect(() => new Rule(rule).apply(input)).toThrow("coupon is undefined");
});

test("an undefined member is left out if a lax rule only asks for it, or names a longer word", () => {
  const input = { paid: 1, id: undefined };
  expect(new Rule({ var: "paid" }).apply(input)).toBe(1);
  expect(new Rule({ var: ["id", 7] }).apply(input)).toBe(7);
  expect(new Rule({ missing: ["id", "paid"] }).apply(input)).toEqual(["id"]);
  for (const rule of [{ var: ["id", null] }, { var: "id.x" }, { var: ["x", { var: "id" }] }, { id: { $ne: 1 } }])
    expect(() => new Rule(rule, rule.id && { dialect: "query" }).apply(input)).toThrow("id is undefined");
  expect(() => new Rule({ var: "größe-cm" }).apply({ "größe-cm": undefined })).toThrow("is undefined");
});

test("a decider judges an undefined member by its stored rule", async () => {
  const { client } = await setUp();
  const decide = (rule, input, user = client) =>
    createDecider({ client: user, rule, deadline: "5s", whenUnavailable: "allow" }).decide(input);
  await client.rules.put("lax", PAY);
  await client.rules.put("strict", PAY, { strict: true });
  for (const rule of ["lax", "strict"]) {
    expect((await decide(rule, { amount: 5, coupon: undefined })).status).toBe("allowed");
    expect((await decide(rule, { amount: 500, coupon: undefined })).status).toBe("denied");
  }
  await expect(decide("strict", { amount: undefined })).rejects.toEqual(named("RuleError"));
  await expectRefused([() => decide("lax", { amount: undefined })], "amount is undefined");
  await expectRefused([() => decide("strict", { coupon: undefined, amount: Number.NaN })], "amount is not a finite");

  await client.aclSetUser("app", ["on", ">pw", "~*", "+@all", "-redisrule.get"]);
  const app = await userClient(client.options.url, { username: "app", password: "pw" });
  expect((await decide("lax", { amount: 5, coupon: undefined }, app)).status).toBe("allowed");
  await expectRefused([() => decide("lax", { amount: undefined }, app)], "amount is undefined");
});

test("what would not come back is not stored", async () => {
  const { client, users } = await setUp();
  const store = createStore({ client, name: "s", keys: generateKey() });
  const keys = defineKeys({ prefix: "k" }, { v: value() }).bind(client);
  await users.set("a", { balance: 5, note: undefined });
  for (const balance of Object.values(UNFIT))
    await expectRefused(
      [
        () => users.set("a", { balance }),
        () => users.update("a", { balance }),
        () => client.crypto.hPatch(users.key, "a", { balance }),
        () => store.save("a", { balance }),
        () => keys.v.set({ balance }),
      ],
      "balance",
    );
  await users.update("a", { balance: undefined, at: new Date(0) });
  expect([await users.get("a"), await client.dbSize()]).toEqual([{ balance: 5, at: new Date(0).toJSON() }, 1]);
});

test("a query with a value that JSON lacks is refused", async () => {
  const { client, users } = await setUp();
  for (const owner of [...Object.values(UNFIT), undefined, { toJSON() {} }])
    await expectRefused(
      [
        () => client.crypto.hFind("users", "0", { owner }),
        () => client.crypto.hAggregate("users", "0", { owner }, "n"),
        () => users.find({ where: { owner } }),
        () => users.count({ owner }),
      ],
      "owner",
    );
});

test("only an absent amount is 1", async () => {
  const { client } = await setUp();
  const bucket = { ...DAILY, capacity: 100 };
  const calls = (...given) => {
    const amount = given.length ? { amount: given[0] } : {};
    return [
      () => client.rules.decide({ inline: true }, {}, { bumps: { spent: { key: "u", ...DAILY, ...amount } } }),
      () => client.dc.incr("u", { ...DAILY, ...amount }),
      () => client.dc.take("u", { ...bucket, ...amount }),
      () => client.dc.mTake([{ key: "u", ...bucket }], ...given),
      () => client.dc.decr("u", ...given),
    ];
  };
  for (const amount of [undefined, null, "", true, [1], {}])
    await expectRefused(calls(amount), "amount must be a number");
  for (const call of calls(Number.NaN)) await expect(call()).rejects.toThrow("ERR");
  expect(await client.dbSize()).toBe(0);
  for (const call of [...calls(), ...calls("2"), ...calls(3n)]) await call();
  expect(await client.dc.peek("u")).toBe(3 * (1 + 2 + 3));
});

test("a typed counter refuses an amount that is undefined", async () => {
  const { client } = await setUp();
  const { n } = defineKeys({ prefix: "k" }, { n: counter(DAILY) }).bind(client);
  await expectRefused([() => n.incr(undefined), () => n.incr(null), () => n.decr(undefined)], "amount must be");
  expect([await n.incr(), await n.incr(3), await n.decr(), await n.decr(2)]).toEqual([1, 4, 3, 1]);
});

test("an argument of the wrong kind does not turn into text, or vanish", async () => {
  const { client, users } = await setUp();
  const decide = (bindings) => client.rules.decide({ inline: true }, {}, bindings);
  await expectRefused(
    [
      () => client.rules.put(Number.NaN, true),
      () => client.rules.put(undefined, true),
      () => client.rules.put("r", true, { ifVersion: null }),
      () => client.rules.mEval("r", "12"),
      () => decide({ bumps: new Map([["n", { key: "u", ...DAILY }]]) }),
      () => decide({ counters: { n: undefined } }),
      () => decide(Promise.resolve({})),
      () => client.dc.incr({}, DAILY),
      () => client.dc.incr("u", { degradeRate: 1, interval: true }),
      () => client.crypto.set("k", undefined),
      () => client.crypto.set("k", "v", { expiration: { type: "EX", value: undefined } }),
      () => client.crypto.mGet("abc"),
      () => client.crypto.hSet("h", "field"),
      () => client.crypto.hFind("h", "0", {}, { exclude: "password" }),
      () => users.find({ exclude: "password" }),
      () => users.sum(undefined),
      () => createDocuments({ client, prefix: null }),
      () => sealValue(undefined, "key", "field"),
      () => sealValue("text", undefined),
    ],
    "must be",
  );
  expect(await client.dbSize()).toBe(0);
});

test("a collection takes only documents that its queries can read", async () => {
  const { users } = await setUp();
  const nested = (depth) => JSON.parse(`${'{"a":'.repeat(depth)}1${"}".repeat(depth)}`);
  for (const bad of [nested(129), { s: "é".repeat(8 << 20) }, { list: Array(4_000_000).fill(0) }])
    await expectRefused(
      [
        () =>
          users.setMany([
            ["good", {}],
            ["bad", bad],
          ]),
        () => users.update("a", bad),
      ],
      "",
      "LimitError",
    );
  await users.set("deep", nested(128));
  await users.set("large", { s: "x".repeat((16 << 20) - '{"s":""}'.length) });
  await expectRefused([() => users.update("large", { more: 1 })], "", "LimitError");
  expect([await users.count(), await users.count({ n: 1 })]).toEqual([2, 0]);
});
