import * as fc from "fast-check";
import { expect, test } from "vitest";
import { loadKeys, Policy } from "../../client/engine.js";
import { attempt, messageOf } from "../support/attempts.js";
import { exec } from "../support/cli.js";
import { LOGIN, putPolicy, rule } from "../support/policies.js";
import { startRedis } from "../support/redis.js";

/** Ahead of the real clock, by which the server's keys expire. Oslo's clocks change the next night. */
const START = Date.UTC(2100, 2, 27, 20);
const ADA = { user: "ada", ip: "203.0.113.7", country: "NO" };

const SHOP = {
  policy: 1,
  input: { user: "caseless", shop: "int?", ip: "ip", amount: "number" },
  constants: { most: 150 },
  subjects: {
    user: {
      by: "user",
      track: {
        tries: { count: true, within: "1min", keep: ["allow"], reset_on: "success" },
        spent: { sum: "input.amount", each: "day", zone: "Europe/Oslo", keep: ["allow"], undo_on: "refund" },
        address: { last: "input.ip", within: "1h" },
        idle: { since: true, within: "1h" },
        new_shop: { new: "input.shop", within: "1d", cap: 2 },
      },
      marks: { locked: { for: ["10s", "1min"], forget: "1h" } },
      secrets: { limit: "number?" },
    },
    pair: { by: ["user", "shop"], track: { heat: { sum: "input.amount", halflife: "1min" } } },
    ip: {
      by: "ip",
      track: { users: { distinct: "input.user", within: "20s" }, level: { count: true, drains: "1/5s" } },
    },
  },
  rules: [
    rule("locked", "user.locked", "deny"),
    rule("hasty", "user.idle != null && duration('1s') > user.idle", "deny", { shadow: true }),
    rule("guessing", "user.tries > 2", "deny", { mark: "user.locked", reset: "user.tries" }),
    rule("own", "user.limit != null && input.amount > user.limit", "review"),
    rule("daily", "user.spent > most * 2", "deny"),
    rule("crowd", "ip.users >= 3 || pair.heat > 120.5", "challenge"),
    rule("burst", "ip.level > 3", "slow"),
  ],
  default: "allow",
};

const USERS = ["ada", " ADA", "bob", "a|{b}%", "Åse"];
const rarely = (...values) => fc.constantFrom(...values, ...Array(12).fill(undefined));
const TRAFFIC = fc.record({
  gap: fc.constantFrom(0, 0, 1, 300, 900, 2000, 5000, 5000, 20_000, 900_000),
  event: rarely("success", "refund", "refund", "unheard"),
  id: rarely("a", "b{"),
  dryRun: rarely(true),
  desk: rarely("mark", "forget"),
  input: fc.record({
    user: fc.constantFrom(...USERS),
    shop: fc.constantFrom(null, 1, 2, 3),
    ip: fc.constantFrom("203.0.113.7", "::ffff:203.0.113.7", "2001:db8::1", "2001:db8::2", "203.0.113.8"),
    amount: fc.constantFrom(0, 0.1, 0.2, 1, 5, 19.99, 19.99, 50, 100, 400, -1, "5"),
  }),
});

test("seeded traffic gets the server's verdicts, values and errors", async () => {
  const redis = await startRedis();
  const policy = new Policy(SHOP);
  await putPolicy(redis, "shop", SHOP);
  for (const key of ["shop:{user:bob}:limit", "shop:{user:a%7C%7Bb%7D%25}:limit"]) {
    await redis.call("CRYPTO.SET", key, "49.5");
    policy.setSecretByKey(key, "49.5");
  }
  const [local, remote] = [[], []];
  const ask = (read, ...args) => remote.push(redis.call(...args).then(read, messageOf));
  const asVerdict = ([action, rule, wait, shadows, values]) => ({
    action,
    rule,
    retryAfter: wait < 0 ? Infinity : wait,
    shadows,
    values: JSON.parse(values),
  });
  let time = START;
  for (const { gap, event, id, dryRun, desk, input } of await fc.sample(TRAFFIC, { seed: 17, numRuns: 3000 })) {
    time += gap;
    redis.call("WEIR.DEBUG", "CLOCK", `${time}`);
    const options = [event ? ["EVENT", event] : [], id ? ["ID", id] : [], dryRun ? "DRYRUN" : []].flat();
    ask(asVerdict, "REDISRULE.CHECK", "shop", JSON.stringify(input), "WITHVALUES", ...options);
    local.push(attempt(() => policy.check(input, { time, event, id, dryRun, withValues: true })));
    if (desk === "mark") {
      redis.call("REDISRULE.MARK", "shop", "user", input.user, "locked", gap ? `${gap}ms` : "0");
      policy.mark("user", input.user, "locked", gap, { time });
    } else if (desk && gap > 5000) {
      redis.call("REDISRULE.FORGET", "shop", "user", input.user);
      policy.forget("user", input.user, { time });
    }
    ask(JSON.parse, "REDISRULE.SUBJECT", "shop", "user", input.user);
    local.push(policy.show("user", input.user, { time }));
  }
  expect(local).toEqual(await Promise.all(remote));
  const fired = new Set(local.flatMap((outcome) => [outcome.rule, ...(outcome.shadows ?? [])]));
  expect(SHOP.rules.filter(({ name }) => !fired.has(name))).toEqual([]);
});

test("a batch gives what single checks do, and a bad event fails alone", async () => {
  let time = START;
  const events = (await fc.sample(TRAFFIC, { seed: 19, numRuns: 5000 })).map(({ gap, event, id, input }) => {
    time += gap;
    return { time, event, id, input };
  });
  const bad = [{ time: -1 }, { time: Number.NaN }, { time: "1" }, { input: "{" }, { input: undefined }, { id: "" }];
  for (const [i, part] of [...bad, { event: 5 }, { event: "" }, { input: [] }].entries())
    Object.assign(events[400 * i], part);
  const options = { withValues: true, withSubjects: true };
  const outcomes = new Policy(SHOP).checkAll(events, options);
  const single = new Policy(SHOP);
  expect(outcomes.map((outcome) => outcome.error?.message ?? outcome)).toEqual(
    events.map(({ input, ...rest }) => attempt(() => single.check(input, { ...rest, ...options }))),
  );
  for (let i = 0; i < 9; i++) expect(outcomes[400 * i].error.code).toMatch(/^WEIR_/);
  const good = events.filter((_, i) => !outcomes[i].error);
  expect(new Policy(SHOP).checkAll(good, options)).toEqual(outcomes.filter(({ error }) => !error));
});

test("a policy that PUT refuses is refused in the same words", async () => {
  const redis = await startRedis();
  for (const policy of [{ ...LOGIN, rules: [rule("r", "user.trys > 5", "deny")] }, { ...LOGIN, policy: 2 }, []]) {
    const refusal = await putPolicy(redis, "p", policy).catch(messageOf);
    expect(refusal).toMatch(/invalid policy/);
    expect(attempt(() => new Policy(policy))).toBe(refusal);
  }
});

test("a confidential policy runs from its sealed text", async () => {
  const redis = await startRedis();
  await putPolicy(redis, "login", LOGIN, true);
  loadKeys(redis.keyfile);
  const policy = new Policy(await redis.call("REDISRULE.GET", "login"));
  expect(policy.checkAll(Array(6).fill({ input: ADA })).map(({ rule }) => rule)).toEqual([
    ...Array(5).fill(null),
    "guessing",
  ]);
  expect(policy.describe()).toEqual(new Policy(LOGIN).describe());
});

test("each object has its own subjects", () => {
  const [one, other] = [new Policy(LOGIN), new Policy(LOGIN)];
  one.check(ADA);
  expect([one.show("user", "Ada").tries, other.show("user", "Ada").tries]).toEqual([1, 0]);
  expect([one.forget("user", "ada"), one.forget("user", "ada")]).toEqual([true, false]);
});

test("subjects' ids are those that the help desk takes", () => {
  const policy = new Policy(SHOP);
  const idsOf = (input) =>
    policy.check({ ip: "2001:db8::1", amount: 3, ...input }, { time: START, withSubjects: true }).subjects;
  expect(idsOf({ user: " Ada" })).toEqual({ user: "ada", pair: null, ip: "2001:db8::/56" });
  for (const user of ["ada", "a|{b}%", "%7c", "[1]", '"\nx', ""]) {
    const ids = idsOf({ user, shop: 7 });
    expect(ids.user).toBe(user);
    for (const id of [ids.pair, [user, 7]]) expect(policy.show("pair", id, { time: START })).toEqual({ heat: 3 });
  }
});

test("a secret is typed, can be removed, and is refused where no event would read it", () => {
  const policy = new Policy(SHOP);
  const ruleFor = () => policy.check({ user: "ada", ip: "::1", amount: 10 }, { dryRun: true }).rule;
  policy.setSecret("user", "ADA", "limit", 5);
  expect(ruleFor()).toBe("own");
  expect(() => policy.setSecret("user", "ada", "limit", "hunter2")).toThrow(
    /^ERR the secret "limit" must be a finite number$/,
  );
  expect(() => policy.setSecret("user", "ada", "limt", 5)).toThrow(/no secret "limt"/);
  expect(() => policy.setSecretByKey("shop:{user:Ada}:limit", 5)).toThrow(/spelled "ada"/);
  expect(() => policy.setSecretByKey("limit", 5)).toThrow(/must have the form/);
  policy.setSecretByKey("{acme}:shop:{user:ada}:limit", null);
  expect(ruleFor()).toBe(null);
});

test("only live subjects are held, and a stray time in the future drops none", () => {
  const track = { n: { count: true, within: "1s" } };
  const policy = new Policy({
    policy: 1,
    input: { id: "int" },
    subjects: { s: { by: "id", track } },
    default: "allow",
  });
  const send = (count, event) => policy.checkAll(Array.from({ length: count }, (_, i) => event(i)));
  send(20_000, (id) => ({ time: id % 2 ? START + 1e9 : START, input: { id: id % 2 ? -1 : id } }));
  expect(policy.size).toBe(10_001);
  send(30_000, (i) => ({ time: START + 10 * i, input: { id: 1e6 + i } }));
  expect(policy.size).toBeLessThan(2500);
  expect(policy.show("s", 1e6 + 29_950, { time: START + 300_000 })).toEqual({ n: 1 });
});

test("subjects are freed with their object", async () => {
  const script = `
    import { setImmediate } from "node:timers/promises";
    import { Policy } from "./dist/engine.js";
    const sizes = [];
    for (let round = 0; round < 12; round++) {
      new Policy(${JSON.stringify(LOGIN)}).setSecret("user", "ada", "tier", "x".repeat(15 << 20));
      for (let i = 0; i < 2; i++) gc(), await setImmediate();
      sizes.push(process.memoryUsage.rss());
    }
    console.log(sizes.at(-1) - sizes[2]);`;
  const { stdout, stderr } = await exec(process.execPath, ["--expose-gc", "--input-type=module", "-e", script]);
  expect(stderr).toBe("");
  expect(Number.parseInt(stdout, 10)).toBeLessThan(60 << 20);
});

test("a policy describes itself", () => {
  const { input, subjects, rules, events, default: fallback } = new Policy(SHOP).describe();
  expect(input.map(({ name, type, optional }) => [name, type + (optional ? "?" : "")])).toEqual(
    Object.entries(SHOP.input),
  );
  expect([events, fallback]).toEqual([["check", "success", "refund"], "allow"]);
  expect(subjects[0]).toMatchObject({
    marks: ["locked"],
    secrets: [{ name: "limit", type: "number", optional: true }],
  });
  expect(subjects[0].features.map(({ kind }) => kind)).toEqual(["count", "sum", "last", "since", "new"]);
  expect(subjects[1]).toEqual({
    name: "pair",
    by: ["user", "shop"],
    features: [{ name: "heat", kind: "sum", horizon: "halflife", on: ["check"] }],
    marks: [],
    secrets: [],
  });
  expect(rules[1]).toMatchObject({ name: "hasty", action: "deny", shadow: true, on: ["check"] });
  expect(
    rules.map(({ thresholds }) => thresholds.map(({ feature, op, value }) => `${feature} ${op} ${value}`)),
  ).toEqual([
    [],
    ["user.idle < 1000"],
    ["user.tries > 2"],
    [],
    ["user.spent > 300"],
    ["ip.users >= 3", "pair.heat > 120.5"],
    ["ip.level > 3"],
  ]);
});

test("batches on another thread run in order, and give what checkAll does", async () => {
  const events = (await fc.sample(TRAFFIC, { seed: 5, numRuns: 900 })).map(({ event, input }, i) => ({
    time: i % 50 ? START + i : -1,
    event,
    input,
  }));
  const [policy, options] = [new Policy(SHOP), { withValues: true, withSubjects: true }];
  const batches = [0, 300, 600, 900].map((first) => policy.checkAllAsync(events.slice(first, first + 300), options));
  expect((await Promise.all(batches)).flat()).toEqual(new Policy(SHOP).checkAll(events, options));
});
