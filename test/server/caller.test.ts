// Commands that follow one another on a connection may share one look-up of their user. It must never be stale.

import { writeFileSync } from "node:fs";
import { connect } from "node:net";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { startRedis, until } from "../support/redis.js";

const WRITER = "on >secret ~* +@all";
const READER = `${WRITER} -@write`;
const INCR = "DC.INCR c AMOUNT 1 HALFLIFE 1h";
const IN_SCRIPT = ["EVAL", "return redis.call(unpack(ARGV))", 0, ...INCR.split(" ")];

/** Sends the lines in one pipeline, and tells for each whether it was let through. */
async function admitted(connection, ...lines) {
  const replies = lines.map((line) => (Array.isArray(line) ? connection.call(...line) : connection.run(line)));
  return (await Promise.allSettled(replies)).map(({ status, reason }) => {
    if (reason) expect(reason.message).toMatch(/NOPERM|ACL failure|can't run this command/);
    return status === "fulfilled";
  });
}

async function withUsers(options = {}) {
  const redis = await startRedis(options);
  await redis.run(`ACL SETUSER writer ${WRITER}`);
  await redis.run(`ACL SETUSER reader ${READER}`);
  return { redis, writer: await redis.connect({ username: "writer", password: "secret" }) };
}

test.each(["AUTH reader secret", "HELLO 2 AUTH reader secret"])("%s holds from the next command", async (login) => {
  const { writer } = await withUsers();
  expect(await admitted(writer, INCR, INCR, login, INCR, INCR)).toEqual([true, true, true, false, false]);
  expect(await admitted(writer, "AUTH writer secret", INCR, INCR)).toEqual([true, true, true]);
});

test("so do a renamed AUTH, and RESET", async () => {
  const redis = await startRedis({ config: { "rename-command": ["AUTH", "DC.LOGIN"] } });
  await redis.run(`ACL SETUSER writer ${WRITER}`);
  await redis.run("ACL SETUSER default -@write");
  const lines = [INCR, INCR, "DC.LOGIN writer secret", INCR, INCR, "RESET", INCR];
  expect(await admitted(redis, ...lines)).toEqual([false, false, true, true, true, true, false]);
});

test.each([
  ["a command", INCR.split(" ")],
  ["a script", IN_SCRIPT],
])("a change of user inside a transaction holds for %s in it, and after it", async (_, command) => {
  const { redis, writer } = await withUsers();
  await admitted(writer, INCR, "MULTI", command, "AUTH reader secret", command);
  await writer.run("EXEC").catch(() => {});
  expect(await admitted(writer, INCR)).toEqual([false]);
  expect(await redis.number("DC.PEEK c")).toBeCloseTo(2, 1);
});

test("a transaction that ends with a change of user leaves nothing behind", async () => {
  const { writer } = await withUsers();
  expect((await admitted(writer, "MULTI", INCR, "AUTH reader secret", "EXEC", INCR)).at(-1)).toBe(false);
});

test("clients that take turns, directly and in scripts, keep their own rights", async () => {
  const { redis, writer } = await withUsers();
  const reader = await redis.connect({ username: "reader", password: "secret" });
  for (const command of [INCR, IN_SCRIPT, INCR]) {
    expect(await admitted(writer, command, command)).toEqual([true, true]);
    expect(await admitted(reader, command, command)).toEqual([false, false]);
  }
});

test("ACL SETUSER from another client holds at once, in both directions", async () => {
  const { redis, writer } = await withUsers();
  for (const rule of ["+@all", "-@write", "+@all", "-@write"]) {
    await redis.run(`ACL SETUSER writer ${rule}`);
    expect(await admitted(writer, INCR, INCR)).toEqual([rule === "+@all", rule === "+@all"]);
  }
});

test("a user that is deleted and made again has only its new rights", async () => {
  const { redis, writer } = await withUsers();
  expect(await admitted(writer, INCR, INCR)).toEqual([true, true]);
  await redis.run("ACL DELUSER writer");
  await redis.run(`ACL SETUSER writer ${READER}`);
  const again = await redis.connect({ username: "writer", password: "secret" });
  expect(await admitted(again, INCR, INCR)).toEqual([false, false]);
});

test("ACL LOAD holds at once", async () => {
  const rules = "user default on nopass ~* &* +@all";
  const redis = await startRedis({ config: { aclfile: "users.acl" }, files: { "users.acl": `${rules}\n` } });
  expect(await admitted(redis, INCR, INCR)).toEqual([true, true]);
  writeFileSync(join(redis.dir, "users.acl"), `${rules} -@write\n`);
  expect(await admitted(redis, INCR, "ACL LOAD", INCR, INCR)).toEqual([true, true, false, false]);
});

test("a change of protocol holds from the next command, and a script has its own", async () => {
  const redis = await startRedis();
  await redis.clock(0);
  const socket = connect(redis.port, "127.0.0.1");
  onTestFinished(() => socket.destroy());
  let replies = "";
  socket.on("data", (data) => {
    replies += data;
  });
  const script = `EVAL "redis.setresp(3) return redis.call(unpack(ARGV)).double" 0 ${INCR}`;
  socket.write([INCR, INCR, script, INCR, "HELLO 3", INCR, INCR, "RESET", INCR, "ECHO end", ""].join("\r\n"));
  await until(() => replies).toContain("end");
  expect(replies).toMatch(/^\$1\r\n1\r\n\$1\r\n2\r\n:3\r\n\$1\r\n4\r\n%.*\n,5\r\n,6\r\n\+RESET\r\n\$1\r\n7\r\n/s);
});
