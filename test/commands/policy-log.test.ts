// The bounds of a policy's log, and who may add to a sealed one.

import { describe, expect, test } from "vitest";
import { policyWith } from "../support/policies.js";
import { many, policyServer } from "../support/policy-calls.js";

const { redis, put, check } = policyServer();
const input = { note: "string" };
const note = (size, start = "") => ({ note: start.padEnd(size, " ") });
const sizes = async () => (await redis.bytes("XRANGE", "p:log", "-", "+")).map(([, fields]) => fields[3].length);
const total = (numbers) => numbers.reduce((sum, number) => sum + number, 0);

describe.each([false, true])("confidential %s", (confidential) => {
  test("an entry leaves when those after it come to the bound, and no sooner", async () => {
    await put({ input, log: { bytes: 5000 } }, confidential);
    const written = [];
    for (let i = 0; i < 120; i++) {
      await redis.clock(i % 7 ? i : 0);
      await check(note((i * 7919) % (i % 20 ? 400 : 9000)));
      const held = await sizes();
      written.push(held.at(-1));
      expect(held).toEqual(written.filter((_, at) => total(written.slice(at + 1)) < 5000));
    }
  });
});

test("long events cannot grow a log past its default bound", async () => {
  await put({ input, log: { max: 1000 } });
  for (let i = 0; i < 200; i++) await check(note(99_000, "eve"));
  expect(await redis.run("XLEN p:log")).toBe(162);
  expect(await redis.run("MEMORY USAGE p:log SAMPLES 0")).toBeLessThan(20_000_000);
});

test("one long event pushes out thousands of short ones", async () => {
  await put({ input, log: { bytes: 600_000 } });
  await Promise.all(many(5000, () => check(note(0))));
  expect(await redis.run("XLEN p:log")).toBe(5000);
  await check(note(700_000));
  expect(await redis.run("XLEN p:log")).toBe(1);
});

test("entries with ids of Redis's choosing stay until the bound's worth of bytes has followed them", async () => {
  await put({ input, log: { bytes: 1000 } });
  for (const id of ["5-0", "5-1", "6-18446744073709551615"])
    await redis.call("XADD", "p:log", id, "v", "1", "entry", "{}");
  await check(note(400));
  expect(await redis.run("XLEN p:log")).toBe(4);
  await check(note(500));
  expect(await redis.run("XLEN p:log")).toBe(2);
  await redis.run("XTRIM p:log MAXLEN 0");
  for (let i = 0; i < 3; i++) await check(note(0));
  expect(await redis.run("XLEN p:log")).toBe(3);
});

test("a plain inline policy can neither trim a sealed log nor add to it", async () => {
  await put({ log: {} }, true);
  for (let i = 0; i < 3; i++) await check();
  const rights = "+redisrule.resolve +redisrule.settle %R~p ~p:*";
  const [app, insider] = [await redis.user(rights), await redis.user(`${rights} +redisrule.getconfi`)];
  const forged = ["p", { policy: 1, default: "allow", log: { max: 1 } }, {}];
  const outcome = (await app.call("REDISRULE.RESOLVE", ...forged, "TICKET", "t")).at(-1);
  for (const call of [
    ["REDISRULE.RESOLVE", ...forged],
    ["REDISRULE.SETTLE", ...forged, "t", "OUTCOME", outcome],
  ])
    expect(await app.error(...call, "KEY", "p:log")).toMatch(/^NOPERM adding to a sealed log/);
  expect(await redis.run("XLEN p:log")).toBe(3);

  await app.call(
    "REDISRULE.RESOLVE",
    "p",
    await redis.run("REDISRULE.GET p"),
    { id: "a" },
    "KEY",
    "p:log",
    "KEY",
    "p:{s:a}",
  );
  await insider.call("REDISRULE.RESOLVE", "p", { policy: 1, default: "allow", log: {} }, {}, "KEY", "p:log");
  expect(await redis.run("XLEN p:log")).toBe(5);
});

test("an event that is too large for the log is refused in round 2, before anything is recorded", async () => {
  const policy = policyWith({ input, track: { n: { count: true, within: "1h" } }, log: {} });
  const event = { id: "a", ...note(1 << 20) };
  expect(await redis.error("REDISRULE.RESOLVE", "p", policy, event, "TICKET", "t", "KEY", "p:{s:a}")).toMatch(
    /at most 1 MiB/,
  );
  expect(await redis.run("DBSIZE")).toBe(0);
});
