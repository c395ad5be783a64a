import { RESP_TYPES } from "redis";
import { expect, test } from "vitest";
import { modules, toWeirError } from "../../client/index.js";
import { named, userClient } from "../support/clients.js";
import { startCluster } from "../support/cluster.js";
import { startRedis, T0 } from "../support/redis.js";
import { ADULT } from "../support/rules.js";

const [a, b, h, r] = ["{k}a", "{k}b", "{k}h", "{k}r"];
const HOURLY = { degradeRate: 1, interval: "60min" };
const HOUR = 3_600_000;

/** [family, command, arguments, reply], to be run in order. */
const OWN = [
  ["dc", "incr", [a, { amount: 2.5, ...HOURLY }], 2.5],
  ["dc", "decr", [a], 1.5],
  ["dc", "decr", [b, 2], null],
  ["dc", "peek", [a], 1.5],
  ["dc", "mPeek", [[a, b]], [1.5, null]],
  ["dc", "info", [a], { value: 1.5, decay: "step", degradeRate: 1, interval: HOUR, emptyIn: 2 * HOUR }],
  ["dc", "info", [b], null],
  [
    "dc",
    "take",
    [b, { capacity: 2, ...HOURLY, decay: "smooth", amount: 3 }],
    { allowed: false, remaining: 2, retryAfter: Infinity, emptyIn: 0 },
  ],
  [
    "dc",
    "mTake",
    [
      [
        { key: b, capacity: 1, ...HOURLY },
        { key: a, capacity: 2, ...HOURLY },
      ],
    ],
    { allowed: false, retryAfter: HOUR, refused: [a] },
  ],
  ["dc", "incr", [b, { halfLife: 5000 }], 1],
  ["rules", "put", [r, ADULT, { confidential: true, strict: true, ifVersion: 0 }], "OK"],
  ["rules", "get", [r], expect.stringMatching(/^AfdX/)],
  ["rules", "getConfidential", [r], JSON.stringify(ADULT)],
  ["rules", "lock", [r], "OK"],
  ["rules", "info", [r], { dialect: "list", locked: true, confidential: true, strict: true, version: 1 }],
  ["rules", "eval", [r, { age: 30, country: "DE" }], true],
  ["rules", "mEval", [r, ['{"age":3}', { age: 30, country: "FR" }]], [false, true]],
  ["rules", "explain", [r, { age: 3 }], expect.objectContaining({ op: "and", value: false })],
  ["crypto", "hmSet", [h, { f: 1 }], "OK"],
  ["crypto", "hPatch", [h, "f", { n: 1, m: 3 }], true],
  ["crypto", "hUpdate", [h, "f", { $inc: { n: 1 } }], true],
  [
    "crypto",
    "hFind",
    [h, "0", { n: 2 }, { exclude: ["m"], count: 9 }],
    { cursor: "0", documents: [{ id: "f", document: { n: 2 } }] },
  ],
  [
    "crypto",
    "hAggregate",
    [h, "0", {}, "m"],
    { cursor: "0", count: 1, numbers: 1, sum: 3, min: 3, max: 3, fingerprints: [] },
  ],
  ["crypto", "hIndex", [h, "n"], true],
  ["crypto", "hExplain", [h, { n: 2 }], "n"],
  ["crypto", "hIndexes", [h], [{ path: "n", automatic: false, state: "ready", entries: 1, bytes: 832 }]],
  ["crypto", "hUnindex", [h, "n"], true],
  ["crypto", "set", ["{k}s", "FR", { condition: "IFNE", matchValue: "FR" }], "OK"],
  ["crypto", "set", ["{k}s", "DE", { condition: "IFEQ", matchValue: "FR" }], "OK"],
  ["crypto", "set", ["{k}s", "NO", { condition: "IFEQ", matchValue: "FR" }], null],
  [
    "crypto",
    "reseal",
    [h, { dryRun: true, count: 5, plain: "keep" }],
    { cursor: "0", changed: 0, values: expect.any(Object) },
  ],
  [
    "rules",
    "decide",
    [r, {}, { bumps: { age: { key: a, amount: 20, ...HOURLY } }, secrets: { country: "{k}s" }, commit: "ifTrue" }],
    true,
  ],
  ["rules", "decide", [{ inline: [{ var: "n" }], dialect: "jsonlogic" }, {}, { counters: { n: a } }], [21.5]],
  ["rules", "unlock", [r], "OK"],
  ["rules", "put", [r, { cat: ["é", { var: "x" }] }], "OK"],
  ["rules", "apply", [r, { x: 1 }], "é1"],
  ["rules", "del", [r], "OK"],
];

/** Each must answer as node-redis's own method of that name does. */
const MIRRORED = [
  ["set", a, "1", { expiration: { type: "EX", value: 100 }, condition: "NX" }],
  ["set", a, 2, { GET: true, expiration: "KEEPTTL" }],
  ["set", a, "3", { NX: true, PX: 5000 }],
  ["get", a],
  ["get", b],
  ["setNX", b, "x"],
  ["setEx", b, 50, "é"],
  ["pSetEx", b, 50_000, "text"],
  ["getSet", b, "y"],
  ["getEx", b, { type: "EXAT", value: new Date(T0) }],
  ["getEx", b, { type: "PERSIST" }],
  ["append", b, "z"],
  ["strLen", b],
  ["setRange", b, 1, "--"],
  ["getRange", b, 0, -2],
  ["getDel", b],
  ["incr", a],
  ["incrBy", a, 5],
  ["decr", a],
  ["decrBy", a, 2],
  ["mSetNX", { [a]: "1" }],
  [
    "mSet",
    [
      [a, "4"],
      [b, "5"],
    ],
  ],
  ["mGet", [a, b, h]],
  ["copy", a, b],
  ["copy", a, b, { REPLACE: true }],
  ["rename", b, r],
  ["hSet", h, "f", 1],
  ["hSet", h, { f: "2" }],
  ["hSet", h, new Map([["f", "3"]])],
  ["hSetNX", h, "f", "x"],
  ["hIncrBy", h, "f", 4],
  ["hGet", h, "f"],
  ["hmGet", h, ["f", "g"]],
  ["hStrLen", h, "f"],
  ["hVals", h],
  ["hGetAll", h],
  ["hGetAll", b],
  ["hScan", h, "0", { MATCH: "f*", COUNT: 9 }],
  ["hIncrByFloat", h, "f", 0.1],
  ["hRandField", h],
  ["hRandFieldCount", h, -2],
  ["hRandFieldCountWithValues", h, -2],
  ["incrByFloat", a, 1.25],
  ["setBit", r, 9, 1],
  ["getBit", r, 9],
  ["renameNX", r, a],
  ["renameNX", r, b],
  ["mSet", { [a]: "a tall tree", [b]: "all three" }],
  ["lcs", a, b],
  ["lcsLen", a, b],
  ["lcsIdx", a, b],
  ["lcsIdxWithMatchLen", a, b, { MINMATCHLEN: 4 }],
];

/** The same, where the server has the command. */
const NEWER = [
  ["hSetEx", h, { f: "x", g: 2 }, { expiration: { type: "EX", value: 100 } }],
  ["hSetEx", h, ["f", "y"], { mode: "FNX", expiration: "KEEPTTL" }],
  ["hGetEx", h, ["f", "z"], { expiration: "PERSIST" }],
  ["hGetEx", h, "g", { expiration: { type: "PXAT", value: 1 } }],
  ["hGetDel", h, ["f", "g"]],
  ["mSetEx", { [a]: "1", [b]: "2" }, { mode: "XX", expiration: { type: "EXAT", value: new Date(T0) } }],
  ["mSetEx", [[a, "3"]], { mode: "NX" }],
];

async function setUp(where, RESP) {
  if (where === "a cluster") {
    const cluster = await startCluster();
    for (const node of cluster.nodes) await node.clock(0);
    return { client: await cluster.connect({ modules, RESP }), nodes: cluster.nodes };
  }
  const redis = await startRedis();
  await redis.clock(0);
  return { client: await userClient(redis.url, { RESP }), nodes: [redis] };
}

const SET_UPS = ["one server", "a cluster"].flatMap((where) => [
  [where, 2],
  [where, 3],
]);

test.each(SET_UPS)("on %s with RESP%i, commands give the same replies alone and in multi()", async (where, RESP) => {
  const { client, nodes } = await setUp(where, RESP);
  const flush = () => Promise.all(nodes.map((node) => node.run("FLUSHALL")));
  const native = [];
  const known = await nodes[0].run("COMMAND LIST");
  const mirrored = [...MIRRORED, ...NEWER.filter(([name]) => known.includes(name.toLowerCase()))];
  for (const [name, ...args] of mirrored) native.push(["crypto", name, args, await client[name](...args)]);
  for (const steps of [OWN, native]) {
    await flush();
    for (const [family, name, args, reply] of steps) expect(await client[family][name](...args), name).toEqual(reply);
    await flush();
    const multi = client.multi();
    for (const [family, name, args] of steps) multi[family][name](...args);
    expect(await multi.exec()).toEqual(steps.map((step) => step[3]));
  }
  await client.rules.put(12, true);
  expect(await client.rules.eval(12, {})).toBe(true);
});

test("every command of the module has a method, with its read-only flag", async () => {
  const redis = await startRedis();
  const defined = new Map();
  for (const { parseCommand, IS_READ_ONLY } of Object.values(modules).flatMap(Object.values)) {
    const push = (name) => {
      defined.set(name.toLowerCase(), IS_READ_ONLY);
      throw new Error("the name is enough");
    };
    expect(() => parseCommand({ push })).toThrow("enough");
  }
  const names = (await redis.run("COMMAND LIST FILTERBY MODULE weir")).filter((name) => name !== "weir.debug");
  const infos = await redis.call("COMMAND", "INFO", ...names);
  expect(defined).toEqual(new Map(infos.map(([name, , flags]) => [name, flags.includes("readonly")])));
});

test.each([2, 3])("with RESP%i, a type mapping gives bytes, and leaves numbers alone", async (RESP) => {
  const { client } = await setUp("one server", RESP);
  const bytes = client.withTypeMapping({ [RESP_TYPES.BLOB_STRING]: Buffer, [RESP_TYPES.MAP]: Map });
  const value = Buffer.from([0, 255]);
  await bytes.crypto.hSet(h, "f", value);
  expect(await bytes.crypto.hGetAll(h)).toEqual(new Map([["f", value]]));
  await bytes.dc.incr(a, HOURLY);
  expect(await bytes.dc.info(a)).toMatchObject({ value: 1, decay: "step" });
  expect([await bytes.crypto.keyringReload(), await bytes.crypto.keyringList()]).toEqual([
    "OK",
    [expect.stringMatching(/^\w{8}$/)],
  ]);
});

test("errors have classes and stable codes", async () => {
  const { client } = await setUp("one server", 3);
  await client.set(a, "plain");
  await client.rules.put(r, ["var", "x"], { locked: true });
  await client.rules.put(b, true);
  const bare = await userClient((await startRedis({ load: false })).url);
  const codes = await Promise.all(
    [
      client.crypto.get(a),
      client.dc.peek(a),
      client.rules.eval(1, {}),
      client.rules.del(r),
      client.rules.eval(r, {}),
      client.rules.put(1, ["nope"]),
      client.rules.put(b, true, { ifVersion: 0 }),
      client.rules.eval(b, "[".repeat(200)),
      client.dc.incr(h, { degradeRate: Number.NaN, interval: 1 }),
      bare.dc.peek(a),
    ].map((reply) => reply.catch((error) => toWeirError(error).code.slice(5))),
  );
  expect(codes.join(" ")).toBe(
    "DECRYPTION WRONG_TYPE RULE_MISSING RULE_LOCKED RULE_FAILED RULE_INVALID CONFLICT LIMIT COMMAND NOT_LOADED",
  );
  for (const interval of ["soon", "5", 0, -1, Number.NaN, undefined, "1constructor"])
    await expect(client.dc.incr(h, { degradeRate: 1, interval })).rejects.toEqual(
      named("ValidationError", "interval must be"),
    );
});
