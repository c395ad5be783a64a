import { expect, test } from "vitest";
import { CALLS, withKeys } from "../support/calls.js";
import { commandsIn } from "../support/categories.js";
import { fromPairs, startRedis } from "../support/redis.js";
import { round, roundsSeen } from "../support/traffic.js";

const commandNames = (redis) => redis.run("COMMAND LIST FILTERBY MODULE weir");

test("COMMAND DOCS and COMMAND GETKEYS cover every command", async () => {
  const redis = await startRedis();
  const names = await commandNames(redis);
  const keyless = names.filter((name) => !CALLS.some(({ words }) => words[0].toLowerCase() === name));
  expect(keyless.sort()).toEqual(["crypto.keyring", "redisrule.keys", "redisrule.layout", "weir.debug"]);
  for (const [name, docs] of Object.entries(fromPairs(await redis.call("COMMAND", "DOCS", ...names))))
    expect(Object.keys(fromPairs(docs)), name).toEqual(
      expect.arrayContaining(["summary", "since", "complexity", "arguments"]),
    );
  for (const { words } of CALLS.filter((call) => names.includes(call.words[0].toLowerCase()))) {
    const command = withKeys(words, (i) => `k${i}`);
    expect(await redis.call("COMMAND", "GETKEYS", ...command)).toEqual(command.filter((word) => /^k\d/.test(word)));
  }
});

test("a user limited to ~a:* reaches no other key, by any command or from a script", async () => {
  const redis = await startRedis();
  await redis.run("REDISRULE.PUT 1 true false");
  const user = await redis.user("~a:* +@all");
  const names = await commandNames(redis);
  const foreign = CALLS.filter(({ words }) => names.includes(words[0].toLowerCase())).flatMap(({ words }) =>
    words.flatMap((word, at) => (word === "K" ? [withKeys(words, (i) => (i === at ? "b:x" : `a:${i}`))] : [])),
  );
  const byId = ["REDISRULE.EVAL 1 {}", "REDISRULE.DEL 1", "REDISRULE.DECIDE RULE 1 {}"].map((line) => line.split(" "));
  for (const command of [...foreign, ...byId]) {
    expect(await user.error(...command), command.join(" ")).toMatch(/^NOPERM/);
    expect(await user.error("EVAL", "return redis.call(unpack(ARGV))", 0, ...command)).toMatch(/access|permission/);
  }
  expect(await redis.run("KEYS *")).toEqual(["REDISRULE:{1}"]);
  expect(await user.run("CRYPTO.SET a:1 v")).toBe("OK");
});

test("commands work, and replicate, from MULTI, Lua and functions", async () => {
  const primary = await startRedis();
  const replica = await primary.replica();
  const body =
    "local last for _, command in ipairs(cjson.decode(ARGV[1])) do last = redis.call(unpack(command)) end return last";
  await primary.call(
    "FUNCTION",
    "LOAD",
    `#!lua name=lib\nredis.register_function('go', function(KEYS, ARGV) ${body} end)`,
  );
  const queued = round("t").reduce((multi, command) => multi.addCommand(command), primary.client.multi());
  expect((await queued.exec()).at(-1)).toBe("true");
  expect(await primary.call("EVAL", body, 0, round("t"))).toBe("true");
  expect(await primary.call("FCALL", "go", 0, round("t"))).toBe("true");
  expect(await primary.error("EVAL_RO", body, 0, round("t"))).toMatch(/Write commands are not allowed/);
  await primary.caughtUp(replica);
  expect(await roundsSeen(replica.call, "t")).toEqual([3, 3, 3, 3, 3]);
  expect(await replica.call("EVAL_RO", body, 0, [["CRYPTO.GET", "{t}:number"]])).toBe("3");
});

test("commands join ACL categories, and none that decrypts is in @read", async ({ skip }) => {
  const redis = await startRedis();
  if (!(await redis.run("ACL CAT")).includes("crypto")) skip("this server has no categories for modules");
  const members = (category) => commandsIn(redis, category);
  const own = await Promise.all(["counter", "crypto", "rule"].map(members));
  expect(own.flat().length).toBe((await commandNames(redis)).length - 1);
  expect(await members("read")).toEqual(["dc.info", "dc.mpeek", "dc.peek", "redisrule.get", "redisrule.info"]);
  const user = await redis.user("~* +@counter");
  expect([await user.run("DC.PEEK c"), await user.error("CRYPTO.GET", "k")]).toEqual([
    null,
    expect.stringMatching(/^NOPERM/),
  ]);
});

test("INFO weir counts what went wrong", async () => {
  const redis = await startRedis();
  await redis.run("SET plain text");
  await redis.error("CRYPTO.GET", "plain");
  await redis.error("REDISRULE.PUT", "r", "[".repeat(200), "false");
  expect(await redis.info("weir")).toMatchObject({
    weir_version: expect.stringMatching(/^\d+\.\d+\.\d+$/),
    weir_engine: "native",
    weir_guest_memory: expect.stringMatching(/^[1-9]/),
    weir_traps: "0",
    weir_limits_refused: "1",
    weir_decryption_failures: "1",
    weir_key_ids: (await redis.run("CRYPTO.KEYRING LIST"))[0],
  });
});
