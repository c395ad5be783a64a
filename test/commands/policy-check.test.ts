// REDISRULE.CHECK's reply and options, the help desk and the log.

import { describe, expect, test } from "vitest";
import { LOGIN, putPolicy, rule } from "../support/policies.js";
import { many, policyServer } from "../support/policy-calls.js";
import { T0 } from "../support/redis.js";

const { redis, put, check, seen, keys } = policyServer();
const track = { n: { count: true, within: "1h", reset_on: "success" } };
const limited = { input: { x: "map?" }, track, rules: [rule("many", "s.n > 1", "deny")] };
const shown = () => redis.run("REDISRULE.SUBJECT p s a");

test("the login policy locks a guesser out for longer each time, and challenges a new country", async () => {
  await putPolicy(redis, "p", LOGIN);
  const ada = { user: "Ada", ip: "203.0.113.7", country: "NO" };
  expect(await check(ada)).toEqual(["allow", null, 0, []]);
  await check(ada, "EVENT", "success");
  expect(await check({ ...ada, country: "SE" })).toEqual(["challenge", "abroad", 0, []]);
  await check(ada, "EVENT", "success");
  let time = 0;
  for (const lock of [60_000, 900_000, 86_400_000, 86_400_000]) {
    expect(await Promise.all(many(7, () => check(ada)))).toEqual([
      ...many(5, () => ["allow", null, 0, []]),
      ["deny", "guessing", lock, []],
      ["deny", "locked", lock, []],
    ]);
    time += lock;
    await redis.clock(time);
  }
});

describe("rules", () => {
  test("a shadow rule is reported only if it would have decided, changes nothing, and may fail", async () => {
    const shadow = (name, condition, rest = {}) => rule(name, condition, "deny", { shadow: true, ...rest });
    await put({
      ...limited,
      marks: { held: { for: "1h" } },
      rules: [
        shadow("fails", "input.x.a > 1"),
        shadow("first", true, { mark: "s.held", reset: "s.n" }),
        shadow("elsewhere", true, { on: "success" }),
        rule("a real rule", "s.n > 1", "step-up"),
        shadow("last", true),
      ],
    });
    expect(await check()).toEqual(["allow", null, 0, ["first", "last"]]);
    expect(await check()).toEqual(["step-up", "a real rule", 3_600_000, ["first"]]);
    expect(await shown()).toBe('{"n":2,"held":false}');
  });

  test.each([
    ["s.n > 1", {}, 3_600_000],
    ["(s.n > limits.free)", {}, 3_600_000],
    ["s.n > 0.5", {}, -1],
    ["s.n > 1", { reset: "s.n" }, 0],
    ["s.n > 1", { mark: ["s.short", "s.long"] }, 2000],
    ["s.n > 1 && true", {}, 0],
    ["s.n >= 2", {}, 0],
    ["s.n > size(input.id)", {}, 0],
  ])("the wait for %s with %j is %d", async (condition, effects, wait) => {
    const marks = { short: { for: "1s" }, long: { for: "2s" } };
    await put({ track, marks, constants: { limits: { free: 1 } }, rules: [rule("r", condition, "deny", effects)] });
    await check();
    expect(await check()).toEqual(["deny", "r", wait, []]);
  });

  test("an event is known if a feature or a rule names it, in that letter case", async () => {
    await put({ track, rules: [rule("r", true, "noted", { on: "logout" })] });
    const actions = await Promise.all(["check", "success", "logout"].map((event) => check({}, "event", event)));
    expect(actions.map(([action]) => action)).toEqual(["allow", "allow", "noted"]);
    for (const event of ["Success", "", "refund"])
      await expect(check({}, "EVENT", event)).rejects.toThrow(/never mentions/);
  });

  test.each([[["EVENT"]], [["ID"]], [["ID", ""]], [["ID", "x".repeat(513)]], [["ID", "a", "ID", "b"]], [["DRY"]]])(
    "the options of case %# are refused",
    async (options) => {
      await put(limited);
      await expect(check({}, ...options)).rejects.toThrow(/^ERR /);
      expect(await keys()).toEqual([]);
    },
  );
});

describe.each([false, true])("with confidential %s", (confidential) => {
  test("DRYRUN gives the reply that the call would get, and stores no state, receipt or entry", async () => {
    const rules = [rule("r", true, "deny", { mark: "s.held" })];
    await put({ track, marks: { held: { for: "1s" } }, rules, log: {} }, confidential);
    const dry = await check({}, "DRYRUN", "ID", "t", "WITHVALUES");
    expect(await keys()).toEqual([]);
    expect(await check({}, "ID", "t", "WITHVALUES")).toEqual(dry);
    expect(await keys()).toEqual(["p:id:t", "p:log", "p:{s:a}"]);
  });

  test("for ten minutes a repeat gets the first reply, even after an edit, and records nothing", async () => {
    await put({ ...limited, log: {} }, confidential);
    await check();
    const first = await check({ x: { a: 1, b: 2 } }, "ID", "t");
    await redis.clock(599_999);
    await put({ ...limited, rules: [], log: {} }, confidential);
    expect(await check('{ "x": {"b":2.0,"a":1}, "id": "a" }', "ID", "t", "WITHVALUES")).toEqual([
      ...first,
      '{"s":{"n":2}}',
    ]);
    for (const other of [check({ id: "b" }, "ID", "t"), check({ x: { a: 1, b: 2 } }, "ID", "t", "EVENT", "success")])
      await expect(other).rejects.toThrow(/another input or event/);
    expect([await shown(), await redis.run("XLEN p:log")]).toEqual(['{"n":2}', 2]);
    expect(await redis.run("PEXPIRETIME p:id:t")).toBe(T0 + 600_000);
    await redis.clock(600_000);
    expect(await seen({}, "ID", "t")).toEqual({ n: 3 });
  });

  test("the log keeps the newest events of its actions", async () => {
    await put({ ...limited, log: { max: 2, actions: ["deny"] } }, confidential);
    for (const time of [0, 1, 2, 3]) await Promise.all([redis.clock(time), check({ x: { needle: time }, other: 1 })]);
    await check({}, "EVENT", "success");
    const entries = (await redis.run("REDISRULE.LOG p:log")).filter((_, i) => i % 2).map((line) => JSON.parse(line));
    const verdict = { event: "check", action: "deny", rule: "many", wait: 3_600_000, shadows: [] };
    expect(entries).toEqual(
      [2, 3].map((time) => ({ time: T0 + time, input: { id: "a", x: { needle: time } }, ...verdict })),
    );
    expect(`${await redis.run("XRANGE p:log - +")}`.includes("needle")).toBe(!confidential);
  });

  test("the help desk shows what can be shown without an event, and forgets all but secrets", async () => {
    const kinds = Object.fromEntries(
      ["distinct", "new", "last", "since"].map((kind) => [kind, { [kind]: true, within: "1h" }]),
    );
    await put({ track: { ...track, ...kinds }, secrets: { x: "string?" } }, confidential);
    expect([await shown(), await keys()]).toEqual(['{"n":0,"distinct":0}', []]);
    await redis.run("CRYPTO.SET p:{s:a}:x gold");
    await check();
    await redis.clock(1500);
    expect(await seen()).toEqual({ n: 2, distinct: 1, new: false, last: true, since: 1500 });
    expect(await shown()).toBe('{"n":2,"distinct":1}');
    expect([await redis.run("REDISRULE.FORGET p s a"), await redis.run("REDISRULE.FORGET p s a")]).toEqual([1, 0]);
    expect(await keys()).toEqual(["p:{s:a}:x"]);
  });
});

test("a failed call leaves its ID unused", async () => {
  await put({ ...limited, rules: [rule("r", "input.x.a", "deny")] });
  await expect(check({}, "ID", "t")).rejects.toThrow(/rule failed/);
  expect(await seen({ x: { a: true } }, "ID", "t")).toEqual({ n: 1 });
});

test.each(["p:log", "p:id:t", "p:{ip:203.0.113.7}", "p:{user:ada}:tier"])(
  "if %s has another type, nothing is stored",
  async (key) => {
    await putPolicy(redis, "p", { ...LOGIN, log: {} });
    await redis.call("SADD", key, "x");
    await expect(check({ user: "ada", ip: "203.0.113.7", country: "NO" }, "ID", "t")).rejects.toThrow(/^WRONGTYPE/);
    expect(await keys()).toEqual([key]);
  },
);

test.each([
  ["SUBJECT p who ada", /no subject "who"/],
  ["SUBJECT p ip ada", /"ip" must be an IP address/],
  ["FORGET p ip 2001:db8::/32", /"ip" must be an IP address/],
  ["MARK p user ada tries 1h", /no mark "tries"/],
  ["MARK p user ada locked 60", /followed by a unit/],
  ["MARK p user ada locked -1s", /followed by a unit/],
  [`FORGET p user ${"x".repeat(513)}`, /at most 512 bytes/],
  ["CHECK none {}", /no such rule/],
  ...["CHECK plain {}", "SUBJECT plain user ada", "FORGET plain user ada"].map((line) => [line, /not a policy/]),
  ...["EVAL", "APPLY", "MEVAL", "EXPLAIN", "DECIDE RULE"].map((name) => [
    `${name} p {}`,
    /send it events with REDISRULE.CHECK/,
  ]),
])("REDISRULE.%s is refused", async (line, error) => {
  await putPolicy(redis, "p", LOGIN);
  await redis.run('REDISRULE.PUT plain ["=",1,1] false');
  await expect(redis.run(`REDISRULE.${line}`)).rejects.toThrow(error);
  expect(await keys()).toEqual([]);
});

test("a policy is read, versioned, locked and deleted as any rule is", async () => {
  await putPolicy(redis, "p", LOGIN);
  await putPolicy(redis, "p", LOGIN);
  expect(await redis.run("REDISRULE.GET p")).toBe(JSON.stringify(LOGIN));
  await redis.run("REDISRULE.LOCK p");
  expect(await redis.run("REDISRULE.INFO p")).toEqual([
    "dialect",
    "policy",
    "locked",
    1,
    "confidential",
    0,
    "strict",
    0,
    "version",
    2,
  ]);
  await expect(put(limited)).rejects.toThrow(/locked/);
  await redis.run("REDISRULE.UNLOCK p");
  await redis.run("REDISRULE.DEL p");
  await expect(check()).rejects.toThrow(/no such rule/);
});
