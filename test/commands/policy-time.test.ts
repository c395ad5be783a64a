// A clock that was wrong, and a repeat that comes after its wait.

import { expect, test } from "vitest";
import { rule } from "../support/policies.js";
import { many, policyServer } from "../support/policy-calls.js";
import { T0 } from "../support/redis.js";

const { redis, put, check, seen } = policyServer();
const MINUTE = 60_000;
const YEAR = 365 * 24 * 60 * MINUTE;
const checkAt = async (time, ...args) => (await Promise.all([redis.clock(time), check(...args)]))[1];
const limited = (n) => ({ track: { n: { ...n, keep: ["allow"] } }, rules: [rule("r", "s.n > 2", "deny")] });

test.each([{ within: "10s" }, { each: "minute" }, { drains: "1/1s" }, { halflife: "1s" }])(
  "a count with %j that was filled while the clock was a year ahead falls again, and its wait says when",
  async (horizon) => {
    await put(limited({ count: true, ...horizon }));
    for (let i = 0; i < 2; i++) await checkAt(YEAR);
    const [action, , wait] = await checkAt(0);
    expect(action).toBe("deny");
    expect(wait).toBeLessThanOrEqual(2 * MINUTE);
    expect([(await checkAt(wait - 1))[0], (await checkAt(wait))[0]]).toEqual(["deny", "allow"]);
    expect((await redis.run("PEXPIRETIME p:{s:a}")) - T0).toBeLessThan(4 * MINUTE);
  },
);

test("what was recorded before the clock went wrong keeps its own time", async () => {
  const within = "400d";
  const track = {
    n: { count: true, within },
    d: { distinct: "now", within },
    gap: { since: "input.sent", within },
    was: { last: "input.sent ? now.getFullYear() : null", within: "1h" },
  };
  await put({ input: { sent: "bool" }, track });
  for (const [time, sent] of [
    [0, true],
    [YEAR, true],
    [MINUTE, false],
  ])
    await checkAt(time, { sent });
  await redis.clock(10 * MINUTE);
  expect(await seen({ sent: false })).toEqual({ n: 4, d: 4, gap: 8 * MINUTE, was: 2097 });
  await redis.clock(400 * 24 * 60 * MINUTE);
  expect(await seen({ sent: false })).toMatchObject({ n: 4, d: 4, was: null });
});

test("a refusal that recorded nothing is repeated with what is left of its wait, and then decided afresh", async () => {
  await put({ ...limited({ count: true, drains: "1/1s" }), log: {} });
  await Promise.all(many(2, () => check()));
  const replies = [];
  for (const time of [0, 400, 999, 1000, 1500]) replies.push((await checkAt(time, {}, "ID", "o1")).slice(0, 3).join());
  expect(replies).toEqual(["deny,r,1000", "deny,r,600", "deny,r,1", "allow,,0", "allow,,0"]);
  expect([await redis.run("REDISRULE.SUBJECT p s a"), await redis.run("XLEN p:log")]).toEqual(['{"n":1.5}', 4]);
});

test("a refusal that recorded something is never decided twice", async () => {
  const { track, rules } = limited({ count: true, drains: "1/1s" });
  await put({ track: { ...track, all: { count: true, within: "1h" } }, rules });
  await Promise.all(many(2, () => check()));
  const first = await check({}, "ID", "o1");
  expect(await checkAt(1500, {}, "ID", "o1")).toEqual(first);
  expect(JSON.parse(await redis.run("REDISRULE.SUBJECT p s a")).all).toBe(3);
});
