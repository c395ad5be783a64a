// Runs the same random commands natively in one database, and with the prefix in another.

import * as fc from "fast-check";
import { RESP_TYPES } from "redis";
import { expect, test } from "vitest";
import { commandServer } from "../support/redis.js";

const redis = commandServer({ mayRefuse: "Valkey 9.1.0 propagates its own commands wrongly if they repeat an option" });
const KEYS = ["a", "b", "c", "list"];
const MAX = "9223372036854775807";

const one = (...choices) => fc.constantFrom(...choices);
const key = one(...KEYS);
const field = one("f", "g", "", Buffer.from([0, 255]));
const value = fc.oneof(
  one("", "0", "-7", "41", "007", " 1", "-0", MAX, "-9223372036854775808", "x".repeat(300), "0.1", "1e4932", "inf"),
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
const float = one("0.1", "-0.1", "3", "1e-20", "5.0e3", "1e4932", "1e5000", "0x10", "inf", "nan", " 1", "1 ", "", "x");
const bitOffset = one("0", "1", "7", "8", "21", "3000", "-1", "x", "4294967296", MAX);
const lcsOption = one(["LEN"], ["idx"], ["IDX"], ["WITHMATCHLEN"], ["MINMATCHLEN", "2"], ["MINMATCHLEN"], ["bogus"]);
const fieldOption = fc.oneof(option, one(["FNX"], ["fxx"], ["EX", "100000"], ["PXAT", "1"]));

/** A count, which is sometimes wrong, and its items. */
const counted = (...parts) =>
  fc
    .tuple(some(...parts), one(...Array(12).fill(null), "0", "-1", "9", "x"))
    .map(([items, wrong]) => [wrong ?? `${items.length}`, ...items.flat()]);
const fields = (...parts) => [fc.array(fieldOption, { maxLength: 2 }), one("FIELDS", "fields"), counted(...parts)];

/** Each is used where the server takes the command that it is listed under. */
const NEWER = {
  // NX and XX come first: Redis 8.8 refuses them before IFEQ but not after. server/twins.test.ts has that refusal.
  "SET probe 1 IFEQ 1": fc
    .tuple(key, value, one("IFEQ", "ifeq"), value, options)
    .map(([name, text, word, comparand, [given, last]]) => {
      const isCondition = ([option]) => /^(NX|XX)$/i.test(option);
      const others = given.filter((each) => !isCondition(each));
      return ["SET", name, text, given.filter(isCondition), word, comparand, others, last];
    }),
  "HSETEX probe FXX FIELDS 1 f v": fc.tuple(one("HSETEX"), key, ...fields(field, value), stray),
  "HGETEX probe FIELDS 1 f": fc.tuple(one("HGETEX"), key, ...fields(field), stray),
  "HGETDEL probe FIELDS 1 f": fc.tuple(one("HGETDEL"), key, one("FIELDS"), counted(field), stray),
  "MSETEX 1 probe v XX": fc.tuple(one("MSETEX"), counted(key, value), options),
};

const EVERYWHERE = [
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
  fc.tuple(one("INCRBYFLOAT"), key, float),
  fc.tuple(one("HINCRBYFLOAT"), key, field, float),
  fc.tuple(one("GETBIT"), key, bitOffset),
  fc.tuple(one("SETBIT"), key, bitOffset, one("0", "1", "1", "2", "-1", "x")),
  fc.tuple(one("LCS"), key, key, fc.array(lcsOption, { maxLength: 3 })),
  // With these counts, the answer is all of the fields or none.
  fc.tuple(one("HRANDFIELD"), key, one("0", "5", "x", MAX, "-9223372036854775808"), one([], ["withvalues"]), stray),
  fc.tuple(one("RENAME", "RENAMENX"), key, key),
  fc.tuple(one("COPY"), key, key, one([], ["replace"], ["bogus"], ["DB", "99"], ["DB", "x"])),
];

async function commandsOfServer() {
  const usable = [...EVERYWHERE];
  for (const [probe, command] of Object.entries(NEWER))
    await redis.run(probe).then(
      () => usable.push(command, command),
      (error) => expect(error.message).toMatch(/unknown command|syntax error/),
    );
  // Valkey 9.1.0 takes any word for FIELDS, so it is no oracle for that. server/twins.test.ts has the refusal.
  const answer = await redis.run("HGETDEL probe EX 1 f").catch((error) => error);
  if (answer instanceof Error && !answer.message.includes("unknown command"))
    usable.push(fc.tuple(one("HGETDEL"), key, one("EX"), counted(field), stray));
  return fc.oneof(...usable);
}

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
  if (name === "LCS") return reply;
  if (name === "HRANDFIELD") return reply.map((item) => JSON.stringify(item)).sort();
  if (reply instanceof Map) return { map: sorted([...reply].flat(), 2) };
  if (name === "HSCAN") return [reply[0], sorted(reply[1], 1)];
  return name === "HGETALL" ? sorted(reply, 2) : name === "HVALS" ? sorted(reply, 1) : reply;
}

/** A connection to a database of its own, which collects the keyspace events there. */
async function side(RESP, database) {
  const { client, run } = await redis.connect({ RESP, database });
  const listener = (await redis.connect()).client;
  const events = [];
  await listener.pSubscribe(`__keyspace@${database}__:*`, (event, channel) =>
    events.push(`${event} ${channel.split(":")[1]}`),
  );
  return { client, run, takeEvents: () => listener.ping().then(() => events.splice(0)) };
}

const fieldTimes = (client, key) => client.sendCommand(["HPTTL", key, "FIELDS", "2", "f", "g"]).catch(() => [-2, -2]);
const coarse = (ms) => (ms < 0 ? ms : Math.round(ms / 20_000));

async function outcome({ client, takeEvents }, prefix, [name, ...args]) {
  const typeMapping = { [RESP_TYPES.BLOB_STRING]: Buffer, [RESP_TYPES.MAP]: Map, [RESP_TYPES.NUMBER]: String };
  const [reply, ...state] = await Promise.all([
    client.sendCommand([prefix + name, ...args], { typeMapping }).then(
      (answer) => ordered(name, answer),
      (error) => ({ error: error.message.replace("crypto.", "").replace(/(unknown argument): .*/, "$1") }),
    ),
    ...KEYS.flatMap((each) => [client.type(each), client.pTTL(each).then(coarse)]),
    ...(/^H.*(EX|BY|FLOAT)$/.test(name) ? [fieldTimes(client, args[0]).then((times) => times.map(coarse))] : []),
  ]);
  // An increment has to give the field its expiry back.
  const events = (await takeEvents()).filter((event) => !(name.startsWith("HINCR") && event.startsWith("hexpire ")));
  // A move is followed by the event of sealing under the new name.
  return { reply, state: state.flat(), events: /^(RENAME|COPY)/.test(name) ? [] : events };
}

/** Redis 8.8's MSETEX raises each key's `expire` before its `set`, unlike its SET, Valkey's MSETEX and ours. */
function withSetFirst(events) {
  if (!events[0]?.startsWith("expire ")) return events;
  return events
    .join()
    .replace(/(expire \w+),(set \w+)/g, "$2,$1")
    .split(",");
}

test.each([2, 3])("CRYPTO.X answers as X does, on RESP%i", async (RESP) => {
  await redis.run("CONFIG SET notify-keyspace-events KA");
  const [native, sealed] = [await side(RESP, 1), await side(RESP, 2)];
  const command = await commandsOfServer();
  const check = fc.property(fc.array(command, { minLength: 40, maxLength: 60 }), async (commands) => {
    await redis.run("FLUSHALL");
    await Promise.all([native.run("RPUSH list x"), sealed.run("RPUSH list x")]);
    await Promise.all([native.takeEvents(), sealed.takeEvents()]);
    for (const words of commands.map((parts) => parts.flat(3))) {
      const [theirs, ours] = await Promise.all([outcome(native, "", words), outcome(sealed, "CRYPTO.", words)]);
      // A TTL to a fixed time can fall on either side of a rounding step.
      const state = theirs.state.map((item) => (item > 1000 ? expect.closeTo(item, -1) : item));
      const events = words[0] === "MSETEX" ? withSetFirst(theirs.events) : theirs.events;
      expect(ours, words.join(" ")).toEqual({ ...theirs, state, events });
    }
    await native.run("FLUSHDB"); // What the replica refused is missing there.
  });
  await fc.assert(check, { seed: 4 + RESP, numRuns: 150, endOnFailure: true });
});
