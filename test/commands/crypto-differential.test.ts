// Runs the same random commands natively in one database, and with the prefix in another.

import fc from "fast-check";
import { RESP_TYPES } from "redis";
import { expect, test } from "vitest";
import { commandServer } from "../support/redis.js";

const redis = commandServer();
const KEYS = ["a", "b", "c", "list"];
const MAX = "9223372036854775807";

const one = (...choices) => fc.constantFrom(...choices);
const key = one(...KEYS);
const field = one("f", "g", "", Buffer.from([0, 255]));
const value = fc.oneof(
  one("", "0", "-7", "41", "007", " 1", "-0", MAX, "-9223372036854775808", "x".repeat(300)),
  fc.uint8Array({ maxLength: 12 }).map(Buffer.from),
);
const integer = one("0", "1", "2", "5", "-1", "-3", "-400", "400", "1.5", "x", "", MAX, "-9223372036854775808");
const lifetime = one("100000", "200000", "0", "-1", "x", MAX);
const option = fc.oneof(
  one(
    ["NX"],
    ["xx"],
    ["GET"],
    ["KEEPTTL"],
    ["persist"],
    ["bogus"],
    ["EXAT", "1"],
    ["pxat", "4000000000000"],
    ["EXAT", "4100000000"],
    ["EXAT", MAX],
  ),
  fc.tuple(one("EX", "px"), lifetime),
);
const options = fc.tuple(fc.array(option, { maxLength: 3 }), one([], [], [], [], [], ["EX"]));
const some = (...parts) => fc.array(fc.tuple(...parts), { minLength: 1, maxLength: 3 });
const stray = one([], [], [], [], ["a"]);
const command = fc.oneof(
  fc.tuple(one("GET", "STRLEN", "GETDEL", "INCR", "DECR", "HGETALL", "HVALS"), key, stray),
  fc.tuple(one("SET"), key, value, options),
  fc.tuple(one("GETEX"), key, options),
  fc.tuple(one("APPEND", "GETSET", "SETNX"), key, value),
  fc.tuple(one("SETEX", "PSETEX"), key, lifetime, value),
  fc.tuple(one("MGET"), some(key)),
  fc.tuple(one("MSET", "MSETNX"), some(key, value), stray),
  fc.tuple(one("GETRANGE"), key, integer, integer),
  fc.tuple(one("SETRANGE"), key, one("0", "3", "400", "-1", "x", "536870912", MAX), value),
  fc.tuple(one("INCRBY", "DECRBY"), key, integer),
  fc.tuple(one("HSET", "HMSET"), key, some(field, value), stray),
  fc.tuple(one("HGET", "HSTRLEN"), key, field),
  fc.tuple(one("HMGET"), key, some(field)),
  fc.tuple(one("HSETNX"), key, field, value),
  fc.tuple(one("HINCRBY"), key, field, integer),
  fc.tuple(
    one("HSCAN"),
    key,
    one("0", "0", "x"),
    one(["COUNT", "100"], ["MATCH", "f*", "COUNT", "100"], ["COUNT", "0"], ["bogus"], ["NOVALUES"]),
  ),
  fc.tuple(one("RENAME"), key, key),
  fc.tuple(one("COPY"), key, key, one([], ["replace"], ["bogus"], ["DB", "99"], ["DB", "x"])),
);

/** A hash's order is unspecified, and differs with the size of its values. */
function ordered(name, reply) {
  const sorted = (flat, size) =>
    flat
      .flatMap((_, i) =>
        i % size
          ? []
          : [
              flat
                .slice(i, i + size)
                .map((part) => part.toString("hex"))
                .join(),
            ],
      )
      .sort();
  if (reply instanceof Map) return { map: sorted([...reply].flat(), 2) };
  if (name === "HSCAN") return [reply[0], sorted(reply[1], 1)];
  return name === "HGETALL" ? sorted(reply, 2) : name === "HVALS" ? sorted(reply, 1) : reply;
}

async function outcome({ client }, prefix, [name, ...args]) {
  const typeMapping = { [RESP_TYPES.BLOB_STRING]: Buffer, [RESP_TYPES.MAP]: Map, [RESP_TYPES.NUMBER]: String };
  const [reply, ...state] = await Promise.all([
    client.sendCommand([prefix + name, ...args], { typeMapping }).then(
      (answer) => ordered(name, answer),
      (error) => ({ error: error.message.replace("crypto.", "") }),
    ),
    ...KEYS.flatMap((each) => [
      client.type(each),
      client.pTTL(each).then((ms) => (ms < 0 ? ms : Math.round(ms / 20_000))),
    ]),
  ]);
  return { reply, state };
}

test.each([2, 3])("CRYPTO.X answers as X does, on RESP%i", async (RESP) => {
  const native = await redis.connect({ RESP, database: 1 });
  const sealed = await redis.connect({ RESP, database: 2 });
  const check = fc.asyncProperty(fc.array(command, { minLength: 40, maxLength: 60 }), async (commands) => {
    await redis.run("FLUSHALL");
    await Promise.all([native.run("RPUSH list x"), sealed.run("RPUSH list x")]);
    for (const words of commands.map((parts) => parts.flat(3))) {
      const [theirs, ours] = await Promise.all([outcome(native, "", words), outcome(sealed, "CRYPTO.", words)]);
      // A TTL to a fixed time can fall on either side of a rounding step.
      const state = theirs.state.map((item) => (item > 1000 ? expect.closeTo(item, -1) : item));
      expect(ours, words.join(" ")).toEqual({ reply: theirs.reply, state });
    }
  });
  await fc.assert(check, { seed: 4 + RESP, numRuns: 150 });
});
