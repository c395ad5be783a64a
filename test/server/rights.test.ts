import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { describe, expect, test } from "vitest";
import { createDecider } from "../../client/index.js";
import { CALLS, withKeys } from "../support/calls.js";
import { commandsIn } from "../support/categories.js";
import { startRedis, until } from "../support/redis.js";

const ROLES = [
  "~* +@all",
  "%R~* +@all",
  "%W~* +@all",
  "~a:* +@all",
  "~a:* %R~b:* +@all",
  "~a:* %W~b:* +@all",
  "~* +@all -@write",
  "~* +@all -@read",
  "~* +@all -@read -@write",
  "~a:* +@all -@write (~b:* ~sink +@all)",
  "~a:* +@all (~b:* ~sink +@all -@write)",
  "~b:'\"(*) (%R~b:* ~sink +@all -@read) (%W~a:* ~sink +@all)",
];

const isRefusal = (error) => /^NOPERM|ACL failure|can't run this command|can't access/.test(error.message);
const admits = (user, command) =>
  user.call(...command).then(
    () => true,
    (error) => !isRefusal(error),
  );
const inScript = (command) => ["EVAL", "return redis.call(unpack(ARGV))", 0, ...command];

/** The rows for the commands that this server has, each with its native lines. */
async function callsOn(redis) {
  const names = await redis.run("COMMAND LIST");
  const has = (line) => names.includes(line.split(" ")[0].toLowerCase());
  return CALLS.filter(({ words }) => has(words[0])).map((call) => ({
    ...call,
    native: [call.native].flat().map((line) => (has(line) ? line : call.standIn).split(" ")),
  }));
}

/** Names the nth key: all under one prefix, or one of them under the other. */
function placements(words) {
  const count = words.filter((word) => word === "K").length;
  const odd = Array.from({ length: count }, (_, at) => (n) => `${n === at ? "b" : "a"}:${n}`);
  return [(n) => `a:${n}`, (n) => `b:${n}`, ...(count > 1 ? odd : [])];
}

function fill(lines, nameOf) {
  let n = 0;
  return lines.map((words) => withKeys(words, () => nameOf(n++)));
}

describe("every command lets a role do what the native one does", () => {
  async function compare(redis, role) {
    const user = await redis.user(`~sink ${role}`);
    const [ours, theirs] = [{}, {}];
    for (const { words, native } of await callsOn(redis))
      for (const nameOf of placements(words)) {
        const [command] = fill([words], nameOf);
        const natives = fill(native, nameOf);
        const label = command.join(" ");
        // One command must fit one selector, which several native commands need not.
        if (natives.length > 1 && role.includes("(") && label.includes("a:") && label.includes("b:")) continue;
        theirs[label] = (await Promise.all(natives.map((line) => admits(user, line)))).every(Boolean);
        ours[label] = await admits(user, command);
        theirs[`in a script, ${label}`] = theirs[label];
        ours[`in a script, ${label}`] = await admits(user, inScript(command));
      }
    expect(ours).toEqual(theirs);
  }

  test.each(ROLES)("%s", async (role) => compare(await startRedis(), role));

  test("by database", async ({ skip }) => {
    const redis = await startRedis();
    if (!(await redis.run("ACL SETUSER probe db=0").catch(() => false))) skip("this server has no database ACLs");
    await compare(redis, "~a:* +@all db=0 (~* +@all db=1)");
    await compare(redis, "~* +@all -@read db=0");
  });
});

test("+@read and +@write grant only what reveals nothing, and a command's name or family grants the rest", async () => {
  const redis = await startRedis();
  const hasCategories = (await commandsIn(redis, "read")).includes("dc.peek");
  const hasFamilies = (await redis.run("ACL CAT")).includes("crypto");
  const byCategory = { read: await redis.user("~* +@read"), write: await redis.user("~* +@write") };
  const elsewhere = await redis.user("~a:* +@write (~b:* +@all)");
  const byFamily = await redis.user(hasFamilies ? "~* +@crypto +@counter +@rule +@write" : "~* +@all");
  for (const { words, grant } of await callsOn(redis)) {
    const command = withKeys(words, (i) => `a:${i}`);
    const name = words[0].toLowerCase();
    const admitted = (user) => expect.soft(admits(user, command), words.join(" ")).resolves;
    for (const [category, user] of Object.entries(byCategory))
      await admitted(user).toBe(hasCategories && grant === category);
    await admitted(elsewhere).toBe(hasCategories && grant === "write");
    await admitted(byFamily).toBe(true);
    for (const rules of [`+${name}`, `+${name} +@write`, `+@all -@write -@read (~* +${name})`])
      await admitted(await redis.user(`~* ${rules}`)).toBe(true);
  }
});

test("a refusal changes nothing, is logged, hides its arguments, and follows a change of the user", async () => {
  const redis = await startRedis({ config: { "slowlog-log-slower-than": 0 } });
  const user = await redis.user("~* +@all -@write");
  expect(await user.error("CRYPTO.SET", "k", "hunter2")).toMatch(/^NOPERM/);
  expect(await redis.run("DBSIZE")).toBe(0);
  expect(JSON.stringify(await redis.run("ACL LOG"))).toMatch(/crypto\.set/i);
  expect(JSON.stringify(await redis.run("SLOWLOG GET 100"))).not.toContain("hunter2");
  await redis.call("ACL", "SETUSER", await user.run("ACL WHOAMI"), "+@write");
  expect(await user.run("CRYPTO.SET k v GET")).toBe(null);
});

test("a count of keys that is wrong reaches no key", async ({ skip }) => {
  const redis = await startRedis();
  if (!(await redis.run("COMMAND LIST")).includes("crypto.msetex")) skip("this server has no CRYPTO.MSETEX");
  const user = await redis.user("~a:* +@all");
  for (const count of ["2", "3", "0", "-1", "+2", "02", "2.0", "4294967298", "9223372036854775807", ""])
    await user.error("CRYPTO.MSETEX", count, "a:1", "v", "b:1", "v");
  expect(await redis.run("DBSIZE")).toBe(0);
});

test("the manual's application role runs a decider, and reads a secret only through a confidential rule", async () => {
  const redis = await startRedis();
  for (const [, line] of readFileSync("docs/security.md", "utf8").matchAll(/^> (ACL SETUSER .*)$/gm))
    await redis.run(line);
  const as = (username) => redis.connect({ username, password: "change-me" });
  const [application, devops, breakglass] = [await as("application"), await as("devops"), await as("breakglass")];
  const rule = ["=", "country", ["var", "home"]];
  await devops.call("REDISRULE.PUT", 1, rule, "false", "true");
  await devops.call("REDISRULE.PUT", 2, rule, "false");
  await redis.run("CRYPTO.SET home:ada NO");
  const decide = (id) =>
    createDecider({
      client: application.client,
      rule: id,
      inline: true,
      whenUnavailable: "deny",
      deadline: "10s",
    }).decide({ country: "NO" }, { secrets: { home: "home:ada" } });
  expect(await decide(1)).toMatchObject({ status: "allowed" });
  await expect(decide(2)).rejects.toThrow(/NOPERM/);
  await redis.run("ACL SETUSER application +crypto.get");
  expect(await decide(2)).toMatchObject({ status: "allowed" });
  expect(await devops.error("REDISRULE.GET", 2)).toMatch(/^NOPERM/);
  expect(JSON.parse(await breakglass.run("REDISRULE.GET 2"))).toEqual(rule);
});

describe("a plug-in's arguments", () => {
  const PLUGIN = resolve("build/mcrypt.so");
  const SECRET = "fixture-key-not-secret-32-bytes!";
  const ARGUMENTS = ["algo=rijndael-128", "mode=cbc", `key=${SECRET}`, "iv=fixture-iv-16-by"];
  const inFile = (text) => ({ keys: [], files: { args: text }, args: [PLUGIN, "plugin-argfile", "args"] });

  test("stay out of HELLO when they are in a file, and bring a warning when they are not", async () => {
    const shown = await startRedis({ keys: [], args: [PLUGIN, ...ARGUMENTS] });
    await until(() => shown.log()).toMatch(/HELLO.*plugin-argfile/);
    await shown.run("CRYPTO.SET k v");
    const hidden = await startRedis(inFile(`\ufeff# the old key\r\n\r\n${ARGUMENTS.join(" \r\n")}`));
    expect(JSON.stringify(await (await hidden.user("-@all")).run("HELLO 2"))).not.toContain(SECRET);
    await hidden.call("SET", "k", await shown.bytes("GET", "k"));
    expect(await hidden.run("CRYPTO.GET k")).toBe("v");
    expect(hidden.log()).not.toContain("HELLO");
  });

  test.each([
    ["a line of its own", ARGUMENTS.join(" ")],
    ["UTF-16", Buffer.from(`\ufeff${ARGUMENTS.join("\n")}`, "utf16le")],
    ["no arguments", "\n"],
    ["too many arguments", "a=1\n".repeat(65)],
    ["over 16 KiB", "a".repeat(20_000)],
  ])("in a bad file stop the load: %s", async (cause, text) => {
    const message = await startRedis(inFile(text)).catch((error) => error.message);
    expect(message).toContain(cause);
    expect(message).not.toContain(SECRET);
  });
});

test("-@write holds beside other rules", async () => {
  const redis = await startRedis();
  const others = ["-@dangerous", "-@admin +set +del", "-@keyspace -@pubsub -@scripting"];
  // Redis 7.0 keeps only a set of commands, and describes this one without -@write.
  if ((await commandsIn(redis, "read")).includes("dc.peek")) others.push("+@hash");
  for (const rules of others) {
    const user = await redis.user(`~* +@all -@write ${rules}`);
    expect(await user.error("CRYPTO.SET", "k", "v"), rules).toMatch(/^NOPERM/);
    expect(await user.run("CRYPTO.GET k")).toBe(null);
  }
});

test("CRYPTO.COPY reaches only the databases that COPY does", async ({ skip }) => {
  const redis = await startRedis();
  if (!(await redis.run("ACL SETUSER probe db=0").catch(() => false))) skip("this server has no database ACLs");
  await redis.run("CRYPTO.SET m 1");
  for (const role of ["~* +@all db=0", "~* +@all db=0,1", "~* +@all db=0 (~other +@all db=1)"]) {
    const user = await redis.user(role);
    for (const database of [0, 1, 2]) {
      const line = `COPY m n DB ${database} REPLACE`;
      const native = await admits(user, line.split(" "));
      expect(await admits(user, `CRYPTO.${line}`.split(" ")), `${role}: ${line}`).toBe(native);
      expect(await admits(user, inScript(`CRYPTO.${line}`.split(" ")))).toBe(native);
    }
    for (const database of ["99", "-1", "4294967298"]) await user.error("CRYPTO.COPY", "m", "n", "DB", database);
  }
  expect(await redis.info("keyspace")).not.toHaveProperty("db2");
});

test("-@read keeps a secret from a plain inline rule, as it does from CRYPTO.GET", async () => {
  const redis = await startRedis();
  await redis.run("CRYPTO.SET s hunter2");
  const command = ["REDISRULE.DECIDE", "INLINE", ["var", "s"], {}, "SECRET", "s", "s"];
  expect(await (await redis.user("~* +@all -@read")).error(...command)).toMatch(/^NOPERM/);
  expect(await (await redis.user("~* +@all")).call(...command)).toBe('"hunter2"');
});
